namespace Yardstep;

/// <summary>The steps at which a truck may come, each as likely. A known time is an appointment of one step.</summary>
internal readonly record struct Appointment(int First, int Last)
{
    public int Length => Last - First + 1;

    public int Middle => First + (Last - First) / 2;

    /// <summary>What is left of it for a truck that is known to come after a step.</summary>
    /// <remarks>
    /// One whose appointment is over may come at any moment. It is expected within the appointment's length, or within as long again
    /// as it is late already, so one that never comes counts for less and less.
    /// </remarks>
    public Appointment After(int step) =>
        step < Last ? new(Math.Max(First, step + 1), Last) : new(step + 1, step + Math.Max(Length, step - Last));

    /// <summary>What is left of it when an instance begins. A bay that starts at step 1 has no past, so there all of it is.</summary>
    public Appointment AtStartOf(Instance instance)
    {
        var left = instance.Now == 1 ? this : After(instance.Now + instance.Notice);
        return new(Math.Min(left.First, instance.MostSteps), Math.Min(left.Last, instance.MostSteps));
    }
}

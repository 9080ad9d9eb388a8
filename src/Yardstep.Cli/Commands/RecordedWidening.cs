using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Commands;

/// <summary>The steps that a result says were added to its windows.</summary>
/// <param name="Steps">How many.</param>
/// <param name="Past">The last step in the past. A window that has closed by then was dropped, and not widened.</param>
internal sealed record RecordedWidening(int Steps, int Past)
{
    public static RecordedWidening? In(EarlierPlan plan, Instance instance, int? through) =>
        plan.Document?["widening"] is not { } widening ? null
        : widening["steps"]?.AsInteger() is >= 1 and int steps && steps <= instance.MostSteps
            ? new(steps, Math.Max(through ?? -1, instance.Now == 1 ? -1 : instance.Now - 1))
        : throw UsageException.In(plan.File, $"widening: it needs a number of steps from 1 to {instance.MostSteps}");

    public Instance ApplyTo(Instance instance) => WindowWidening.Apply(instance, Steps, Past);

    /// <summary>The windows that a valid plan misses, and that were still open.</summary>
    public List<BrokenPromise> BrokenBy(Plan plan, Instance instance) =>
        BrokenPromise.In(instance, plan.Moves).FindAll(promise => instance.Layout.ServedAt(promise.Move) - promise.Steps > Past);
}

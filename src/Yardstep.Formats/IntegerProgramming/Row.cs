namespace Yardstep.Formats.IntegerProgramming;

internal enum Sense
{
    AtMost,
    Equal,
    AtLeast,
}

/// <summary>A constraint. Variables with a fixed value go to its right-hand side as they are added.</summary>
internal sealed class Row(Variables variables, string name, Sense sense, long bound)
{
    private readonly List<(int Coefficient, Variable Variable)> terms = [];

    public string Name => name;

    public Sense Sense => sense;

    public long Bound { get; private set; } = bound;

    public IReadOnlyList<(int Coefficient, Variable Variable)> Terms => terms;

    /// <summary>A row without variables that does not hold is still written: it is what makes the model infeasible.</summary>
    public bool SaysNothing => terms.Count == 0 && sense switch
    {
        Sense.AtMost => Bound >= 0,
        Sense.AtLeast => Bound <= 0,
        _ => Bound == 0,
    };

    public Row Plus(params IEnumerable<Variable> sum) => Plus(1, sum);

    public Row Minus(params IEnumerable<Variable> sum) => Plus(-1, sum);

    public Row Plus(int coefficient, IEnumerable<Variable> sum)
    {
        foreach (var variable in sum)
        {
            if (variables.FixedValue(variable) is { } value)
                Bound -= coefficient * value;
            else
                terms.Add((coefficient, variable));
        }
        return this;
    }
}

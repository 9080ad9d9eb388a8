using System.Globalization;
using System.Text.Json;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>The paper's model of one bay. It can be read by rows or by columns, and holds at most one step in memory.</summary>
internal sealed class IntegerProgram
{
    public const long MaxVariables = 10_000_000;
    public const long MaxCoefficients = 100_000_000;

    public const string NoBlocks = "the paper's integer program is for one bay in which every move takes one step, so it cannot hold "
        + "a block, a crane's times or a price on them. solve plans those";

    // Some readers have a fixed line buffer, even for comments.
    private const int LongestIdShown = 100;

    private readonly Variables variables;
    private readonly Constraints constraints;
    private readonly Weights weights;

    /// <exception cref="ModelTooLargeException">The model is past one of the two limits.</exception>
    public IntegerProgram(ServiceWindows windows, CancellationToken cancellation = default)
    {
        Windows = windows;
        weights = windows.Numbering.Instance.Weights;
        variables = new Variables(windows);
        constraints = new Constraints(windows, variables);

        VariableCount = variables.Count;
        if (VariableCount > MaxVariables)
            throw TooLarge($"{VariableCount:N0} variables, and the limit is {MaxVariables:N0}");
        long coefficients = 0;
        foreach (var row in Rows())
        {
            cancellation.ThrowIfCancellationRequested();
            RowCount++;
            coefficients += row.Terms.Count;
            if (coefficients > MaxCoefficients)
                throw TooLarge($"more than the limit of {MaxCoefficients:N0} coefficients");
        }
    }

    public ServiceWindows Windows { get; }

    public long VariableCount { get; }

    public long RowCount { get; }

    /// <summary>The model with tightened windows. A bay that is too large for any windows is refused before the search.</summary>
    public static IntegerProgram Tightened(Instance instance, CancellationToken cancellation = default)
    {
        long least = new Variables(ServiceWindows.Narrowest(instance)).Count;
        return least > MaxVariables
            ? throw TooLarge($"at least {least:N0} variables, and the limit is {MaxVariables:N0}")
            : new(ServiceWindows.From(instance, ServiceWindows.HeuristicPlan(instance, cancellation)), cancellation);
    }

    public IEnumerable<Variable> Variables() => variables.Steps().SelectMany(variables.At).Prepend(Variable.One);

    public IEnumerable<Row> Rows() =>
        variables.Steps().SelectMany(constraints.OfStep)
            .Concat(constraints.OverTime(new Window(1, Window.Open)))
            .Where(row => !row.SaysNothing)
            .Prepend(ConstantRow());

    /// <summary>Each variable with its coefficients, in the order of <see cref="Variables"/>.</summary>
    public IEnumerable<(Variable Variable, IEnumerable<(string Row, int Coefficient)> Entries)> Columns()
    {
        yield return (Variable.One, [(ConstantRow().Name, 1)]);
        Row[] previous = [];
        foreach (int t in variables.Steps())
        {
            Row[] current = [.. constraints.OfStep(t)];
            var entries = previous.Concat(current).Concat(constraints.OverTime(new Window(t, t)))
                .SelectMany(row => row.Terms.Where(term => term.Variable.Step == t), (row, term) => (row.Name, Term: term))
                .ToLookup(entry => entry.Term.Variable, entry => (entry.Name, entry.Term.Coefficient));
            foreach (var variable in variables.At(t))
                yield return (variable, entries[variable]);
            previous = current;
        }
    }

    /// <summary>A variable's coefficient in the objective. Delay is counted down from the end of each window.</summary>
    public decimal Cost(Variable variable) => variable.Letter switch
    {
        'x' => weights.Relocation,
        'v' => -weights.RetrievalDelay * DelayWeight(variable.Container),
        'z' => -weights.StackingDelay * DelayWeight(variable.Container),
        'b' or 'y' or 's' => 0,
        _ => CostOfLatestService(),
    };

    /// <summary>What a reader of the file needs to know, as short ASCII lines.</summary>
    public IEnumerable<string> Legend()
    {
        yield return "The time-based container relocation problem (arXiv:1503.01535, Appendix D), written by Yardstep.";
        yield return $"{VariableCount} binary variables, {RowCount} rows. "
            + $"Moves are made in steps {Windows.Numbering.Now} to {Windows.Horizon}.";
        if (Windows.IsGuessed)
            yield return "This horizon is unproved: a longer one may allow a cheaper plan.";
        yield return "Variables: b_i_j_n_t, x_i_j_k_l_n_t, y_i_j_n_t, s_i_j_n_t, v_n_t, z_n_t for slots [i,j] and [k,l]";
        yield return "(stack, tier), container n and step t. The variable 'one' carries the objective's constant.";
        foreach (int n in Windows.Numbering.All)
        {
            string id = JsonEncodedText.Encode(Windows.Numbering[n].Id).Value;
            string stacked = Windows.Stacking(n) is { } stacking ? $", stacked in {stacking}" : "";
            string retrieved = Windows.Retrieval(n) is { } retrieval ? $", retrieved in {retrieval}" : ", stays";
            yield return $"n = {n}: \"{(id.Length > LongestIdShown ? id[..LongestIdShown] + "..." : id)}\"{stacked}{retrieved}";
        }
    }

    private Row ConstantRow() => new Row(variables, "constant", Sense.Equal, 1).Plus(Variable.One);

    private decimal DelayWeight(int n) => Windows.Numbering[n].DelayWeight;

    private decimal CostOfLatestService()
    {
        var numbering = Windows.Numbering;
        decimal retrieval = numbering.Leaving.Sum(n => DelayWeight(n) * (Windows.Retrieval(n)!.Value.Last - numbering[n].Departure!.Value));
        decimal stacking = numbering.Incoming.Sum(n => DelayWeight(n) * (Windows.Stacking(n)!.Value.Last - numbering[n].Arrival!.Value));
        return weights.RetrievalDelay * retrieval + weights.StackingDelay * stacking;
    }

    private static ModelTooLargeException TooLarge(FormattableString size) =>
        new($"the integer program would have {size.ToString(CultureInfo.InvariantCulture)}");
}

/// <summary>An integer program is past the size that is written.</summary>
internal sealed class ModelTooLargeException(string message) : Exception(message);

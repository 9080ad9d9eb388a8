using System.Globalization;

namespace Yardstep.Formats.IntegerProgramming;

/// <summary>A binary variable under the paper's letter and indices: slots [i, j] and [k, l], container n, step t.</summary>
internal readonly record struct Variable(char Letter, Slot Slot, Slot Target, int Container, int Step)
{
    /// <summary>Fixed to 1 by a row, it carries the objective's constant: readers disagree on the sign of an MPS offset.</summary>
    public static Variable One => new('1', default, default, 0, 0);

    /// <summary>Container n is in the slot when step t begins.</summary>
    public static Variable B(Slot slot, int n, int t) => new('b', slot, default, n, t);

    /// <summary>Container n is relocated in step t.</summary>
    public static Variable X(Slot from, Slot to, int n, int t) => new('x', from, to, n, t);

    /// <summary>Container n is retrieved from the slot in step t.</summary>
    public static Variable Y(Slot from, int n, int t) => new('y', from, default, n, t);

    /// <summary>Container n is stacked in the slot in step t.</summary>
    public static Variable S(Slot to, int n, int t) => new('s', to, default, n, t);

    /// <summary>Container n was retrieved before step t.</summary>
    public static Variable V(int n, int t) => new('v', default, default, n, t);

    /// <summary>Container n was stacked before step t.</summary>
    public static Variable Z(int n, int t) => new('z', default, default, n, t);

    /// <summary>The variable of that name, or null if there is none.</summary>
    public static Variable? Parse(string name)
    {
        if (name == One.ToString())
            return One;
        string[] parts = name.Split('_');
        int[] indices =
            [.. parts.Skip(1).Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out int index) ? index : 0)];
        return indices.Any(index => index < 1) ? null : (parts[0], indices) switch
        {
            ("b", [var i, var j, var n, var t]) => B(new(i, j), n, t),
            ("x", [var i, var j, var k, var l, var n, var t]) => X(new(i, j), new(k, l), n, t),
            ("y", [var i, var j, var n, var t]) => Y(new(i, j), n, t),
            ("s", [var i, var j, var n, var t]) => S(new(i, j), n, t),
            ("v", [var n, var t]) => V(n, t),
            ("z", [var n, var t]) => Z(n, t),
            _ => null,
        };
    }

    public override string ToString() => Letter switch
    {
        'x' => $"x_{Slot.Stack}_{Slot.Tier}_{Target.Stack}_{Target.Tier}_{Container}_{Step}",
        'b' or 'y' or 's' => $"{Letter}_{Slot.Stack}_{Slot.Tier}_{Container}_{Step}",
        'v' or 'z' => $"{Letter}_{Container}_{Step}",
        _ => "one",
    };
}

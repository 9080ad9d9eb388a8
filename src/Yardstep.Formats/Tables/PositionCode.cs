using System.Buffers;
using System.Globalization;

namespace Yardstep.Formats.Tables;

/// <summary>The order of the parts in a position such as B1.23.C.2. It is read from the end, and what is left is the bay.</summary>
internal sealed class PositionCode
{
    public const string UsualOrder = "bay,stack,tier";

    public const string Forms = "bay,stack,tier or stack,bay,tier, or with widths such as bay,stack:2,tier:1";

    private const string Separators = ".-/_:,; ";

    private static readonly SearchValues<char> AnySeparator = SearchValues.Create(Separators);

    private readonly List<(TableField Field, int? Width)> parts = [];

    /// <summary>Null unless the order has one stack, one tier, and nothing else but bays and blocks.</summary>
    public static PositionCode? Parse(string order)
    {
        var code = new PositionCode();
        foreach (string[] part in order.Split(',').Select(part => part.Split(':', 2)))
        {
            int width = 0;
            if (Heading.Of(part[0]).Field is not ((TableField.Block or TableField.Bay or TableField.Stack or TableField.Tier) and var field)
                || part.Length > 1 && !(int.TryParse(part[1], CultureInfo.InvariantCulture, out width) && width > 0))
                return null;
            code.parts.Add((field, width > 0 ? width : null));
        }

        return IsOnce(TableField.Stack) && IsOnce(TableField.Tier) ? code : null;

        bool IsOnce(TableField field) => code.parts.Count(part => part.Field == field) == 1;
    }

    /// <summary>Null if the code has too few parts.</summary>
    public (string? Bay, string Stack, string Tier)? Split(string code)
    {
        string? stack = null, tier = null;
        for (int part = parts.Count - 1, next = code.Length; stack is null || tier is null; part--)
        {
            var before = code.AsSpan(0, next).TrimEnd(Separators);
            int start = before.Length - parts[part].Width ?? before.LastIndexOfAny(AnySeparator) + 1;
            if (before.IsEmpty || start < 0)
                return null;
            if (parts[part].Field == TableField.Stack)
                stack = before[start..].ToString();
            if (parts[part].Field == TableField.Tier)
                tier = before[start..].ToString();
            if (parts[part].Field is TableField.Stack or TableField.Tier)
                code = code.Remove(start, next - start);
            next = start;
        }

        return (code.AsSpan().Trim(Separators) is { IsEmpty: false } bay ? bay.ToString() : null, stack, tier);
    }
}

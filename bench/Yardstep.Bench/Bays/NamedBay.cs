namespace Yardstep.Bench.Bays;

/// <summary>A bay with its place in a table of results.</summary>
/// <param name="File">What identifies it in a CSV, such as <c>paper/uniform-8x4-m0-01.json</c>.</param>
internal sealed record NamedBay(string Level, string Rung, string File, Instance Instance);

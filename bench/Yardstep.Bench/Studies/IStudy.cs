namespace Yardstep.Bench.Studies;

/// <summary>One of the paper's experiments, solved.</summary>
internal interface IStudy
{
    /// <summary>What marks the place of its table in docs/studies.md.</summary>
    string Name { get; }

    MarkdownTable Table();

    /// <summary>Writes the CSV file behind the table, which the manual does not need.</summary>
    void SaveData(string folder);

    void SaveCharts(string folder)
    {
    }
}

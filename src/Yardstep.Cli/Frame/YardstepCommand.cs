using System.CommandLine;

namespace Yardstep.Cli.Frame;

/// <summary>A command, with the examples that end its help.</summary>
internal abstract class YardstepCommand(string name, string description, params string[] examples) : Command(name, description)
{
    /// <summary>The help names of a value that is a file to write, or a plan to read. The C interface tells them apart by these.</summary>
    public const string FileValue = "FILE", PlanValue = "PLAN";

    /// <summary>Command lines that show its use, each without the program's name.</summary>
    public string[] Examples => examples;

    /// <summary>Does the work and gives the exit code. Bad input is thrown as a <see cref="UsageException"/>.</summary>
    public abstract int Run(Call call);

    /// <summary>Adds an option. Help lists options in the order in which they are added.</summary>
    public Option<T> Takes<T>(Option<T> option)
    {
        Options.Add(option);
        return option;
    }

    public Argument<T> Takes<T>(Argument<T> argument)
    {
        Arguments.Add(argument);
        return argument;
    }

    /// <summary>Adds the option behind <see cref="Call.WantsJson"/>.</summary>
    protected void TakesJson() =>
        Takes(new Option<bool>(Call.JsonFlag) { Description = "Print one JSON document in place of text" });

    /// <summary>Adds the option behind <see cref="Call.IsQuiet"/>.</summary>
    protected void TakesQuiet() =>
        Takes(new Option<bool>(Call.QuietFlag, "-q") { Description = "Show no progress and no notes" });
}

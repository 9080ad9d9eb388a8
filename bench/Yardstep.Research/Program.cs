using System.CommandLine;
using Yardstep.Research.Race;
using Yardstep.Research.Studies;

try
{
    if (args is [ChildProcess.Verb, var order])
    {
        ChildProcess.Serve(order);
        return 0;
    }

    var root = new RootCommand("Races Yardstep against the paper's integer program, and reruns the paper's studies.")
    {
        RaceCommand.Create(),
        StudiesCommand.Create(),
    };
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception exception) when (exception is RaceException or IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"error: {exception.Message}");
    return 1;
}

using System.Runtime;
using Yardstep.Cli;
using Yardstep.Cli.Frame;

// Collections in the background would take a core from the search. They are not turned off in the project's settings, since the
// collector of .NET 10 then crashes where it should throw, when a limited heap runs out.
GCSettings.LatencyMode = GCLatencyMode.Batch;
using var signals = new StopSignals();
return CommandLine.Run(args, Terminal.OfProcess(), signals.Listen);

using Yardstep.Cli;
using Yardstep.Cli.Frame;

using var signals = new StopSignals();
return CommandLine.Run(args, Terminal.OfProcess(), signals.Listen);

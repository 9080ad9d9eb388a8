using System.Numerics;

namespace Yardstep.Bench;

/// <summary>Adds an option to a command and hands it back, so that each is declared in one line.</summary>
internal static class CommandOptions
{
    public static Option<T> Optional<T>(this Command command, string name, string description)
    {
        var option = new Option<T>(name) { Description = description, AllowMultipleArgumentsPerToken = typeof(T).IsArray };
        command.Add(option);
        return option;
    }

    public static Option<T> Defaulted<T>(this Command command, string name, T value, string description)
    {
        var option = command.Optional<T>(name, description);
        option.DefaultValueFactory = _ => value;
        return option;
    }

    public static Option<T> Positive<T>(this Command command, string name, T value, string description)
        where T : INumber<T>
    {
        var option = command.Defaulted(name, value, description);
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(
                token => T.TryParse(token.Value, null, out var given) && !(given > T.Zero && T.IsFinite(given))))
                result.AddError($"{name} must be above 0.");
        });
        return option;
    }
}

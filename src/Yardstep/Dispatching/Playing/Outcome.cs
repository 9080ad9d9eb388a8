namespace Yardstep.Dispatching;

/// <summary>What the rest of a shift comes to, or a mean or a difference of such.</summary>
/// <param name="Score">What is minimised: the cost, and a high price for each that is let down.</param>
/// <param name="Cost">The cost alone, in scaled weights.</param>
/// <param name="LetDown">The services that miss their windows, or are never made.</param>
internal readonly record struct Outcome(double Score, double Cost, double LetDown)
{
    public static Outcome Of(Outlook outlook, double cost, int broken, int unserved) =>
        new(cost + outlook.PromisePrice * broken + outlook.FailurePrice * unserved, cost, broken + unserved);

    public static Outcome operator +(Outcome a, Outcome b) => new(a.Score + b.Score, a.Cost + b.Cost, a.LetDown + b.LetDown);

    public static Outcome operator -(Outcome a, Outcome b) => new(a.Score - b.Score, a.Cost - b.Cost, a.LetDown - b.LetDown);

    public static Outcome operator *(double share, Outcome a) => new(share * a.Score, share * a.Cost, share * a.LetDown);
}

namespace Yardstep;

/// <summary>When the crane learns the order in which the containers of one rank leave.</summary>
public enum Reveal
{
    /// <summary>It sees only the next container to leave.</summary>
    Online,

    /// <summary>It sees a rank's whole order once the rank before has left.</summary>
    Batch,
}

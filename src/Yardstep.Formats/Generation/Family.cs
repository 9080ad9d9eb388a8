namespace Yardstep.Formats.Generation;

/// <summary>The kinds of traffic on the ladder. N is the number of slots below the top tier.</summary>
internal enum Family
{
    /// <summary>A truck at every step.</summary>
    Uniform,

    /// <summary>The same in two halves, with ten idle steps between.</summary>
    Burst,

    /// <summary>Trucks at random steps from 1 to 2N.</summary>
    Random,

    /// <summary>Random, and a fifth of the trucks may wait at most as many steps as there are tiers.</summary>
    Promised,

    /// <summary>Half of the containers stay; the others leave at random steps from 1 to 4N.</summary>
    Quiet,

    /// <summary>Random, but a fifth stay, and a third come in, in groups of three every eight steps.</summary>
    Dynamic,

    /// <summary>120 steps. In every twelve, three trucks call and three containers come in.</summary>
    Shift,

    /// <summary>Uniform, after 200 idle steps.</summary>
    Night,

    /// <summary>Uniform in two halves, each after fifteen idle steps.</summary>
    Lull,

    /// <summary>A shift of 360 steps.</summary>
    Day,

    /// <summary>Dynamic, with reefer plugs on two stacks, a low last stack, and a quarter of the trucks at triple weight.</summary>
    Cargo,

    /// <summary>A bay at 70% that empties in appointments of an hour, which is 15 steps: five in each, with no notice.</summary>
    Calm,

    /// <summary>The same with seven in each hour, and two steps of notice.</summary>
    Busy,
}

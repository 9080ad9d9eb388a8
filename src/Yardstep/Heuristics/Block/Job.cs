namespace Yardstep.Heuristics;

/// <summary>A piece of a plan that the local search moves as one. Whatever lies on its container is dug away first.</summary>
/// <param name="Container">The container.</param>
/// <param name="Service">The retrieval or stacking, or else <see cref="Dig"/> or <see cref="Clear"/>.</param>
/// <param name="Region">The region that it is made in.</param>
internal readonly record struct Job(int Container, int Service, int Region)
{
    /// <summary>Relocates the container if it is then in the way of one that leaves.</summary>
    public const int Dig = -1;

    /// <summary>Relocates it in any case, as to make room for another.</summary>
    public const int Clear = -2;

    public bool IsService => Service >= 0;
}

/// <summary>What a job takes, whenever it is made. A dig that has nothing to do takes no steps.</summary>
/// <param name="PickUp">Where its first move begins.</param>
/// <param name="Drop">Where its last move ends.</param>
/// <param name="Steps">From the one to the other.</param>
/// <param name="Relocations">How many of its moves are relocations.</param>
internal readonly record struct JobWork(int PickUp, int Drop, int Steps, int Relocations);

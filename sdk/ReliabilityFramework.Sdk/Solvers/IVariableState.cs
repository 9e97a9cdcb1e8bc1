namespace ReliabilityFramework.Sdk;

/// <summary>
/// One value of a discrete variable, or one component of a mixture. A rare one is a sliver of its axis, which neither a search nor a wide
/// sample meets. So a solver for rare events solves for each state, and adds up. Any thread may use it.
/// </summary>
public interface IVariableState
{
    /// <summary>The state in words, such as "speed = 7000".</summary>
    string Name { get; }

    /// <summary>Its probability. Those of one variable add up to 1.</summary>
    double Probability { get; }

    /// <summary>Whether the variable has just one value in this state.</summary>
    bool IsOneValue { get; }

    /// <summary>Whether it is a hundred times less likely than another. The tails of a long table are not: they fall off as a curve does.</summary>
    bool IsRare { get; }

    /// <summary>Whether it is rare and lies between likelier values, so that going out into the tails does not lead to it.</summary>
    bool IsHidden { get; }

    /// <summary>The axis's z in this state. If v is standard normal, the result is distributed as z is, given the state.</summary>
    /// <param name="v">The place within the state. The result rises with it.</param>
    double NormalAt(double v);
}

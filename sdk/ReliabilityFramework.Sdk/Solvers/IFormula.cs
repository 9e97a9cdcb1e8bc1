namespace ReliabilityFramework.Sdk;

/// <summary>An input of a solver that stays an expression, and may be random. <see cref="IQuestion.ValuesOf"/> evaluates it.</summary>
public interface IFormula
{
    /// <summary>The expression, as the problem file gives it.</summary>
    string Text { get; }
}

/// <summary>An input of a solver that is an event's name, or any condition. <see cref="IQuestion.About(ICondition)"/> asks for its probability.</summary>
public interface ICondition : IFormula;

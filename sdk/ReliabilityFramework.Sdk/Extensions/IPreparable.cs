namespace ReliabilityFramework.Sdk;

/// <summary>For an extension that derives values from its inputs, and should not do so again until they change.</summary>
public interface IPreparable
{
    /// <summary>Called after valid inputs are set and before they are used: once if all are constant, and otherwise for each sample.</summary>
    void Prepare();
}

namespace ReliabilityFramework.Sdk;

/// <summary>
/// Makes a plugin's public interface a contract that other plugins may implement. An <see cref="InputAttribute">input</see> of that type
/// then takes any extension that does. The interface lies in the plugin's own assembly, NAME.dll, or beside it in NAME.Contracts.dll.
/// </summary>
/// <param name="noun">What messages and lists call one of its extensions, such as "creep law".</param>
[AttributeUsage(AttributeTargets.Interface, Inherited = false)]
public sealed class ContractAttribute(string noun) : Attribute
{
    /// <summary>What one of its extensions is called.</summary>
    public string Noun { get; } = noun;
}

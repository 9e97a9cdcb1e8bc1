using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace ReliabilityFramework.Engine;

/// <summary>Makes the engine a service.</summary>
public static class EngineRegistration
{
    /// <summary>Registers one <see cref="ReliabilityEngine"/> for the whole program.</summary>
    /// <param name="services">The program's services.</param>
    /// <param name="configure">Changes the options. Those of several calls add up.</param>
    public static IServiceCollection AddReliabilityEngine(this IServiceCollection services, Action<EngineOptions>? configure = null)
    {
        services.AddOptions<EngineOptions>().Configure(options => configure?.Invoke(options));
        services.TryAddSingleton(provider => new ReliabilityEngine(provider.GetRequiredService<IOptions<EngineOptions>>().Value));
        return services;
    }
}

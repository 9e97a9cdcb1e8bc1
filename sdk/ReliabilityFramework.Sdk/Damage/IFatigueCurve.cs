namespace ReliabilityFramework.Sdk;

/// <summary>The cycles until a crack starts, under constant amplitude. It works with any spectrum and rule of accumulation.</summary>
public interface IFatigueCurve
{
    /// <summary>The life: infinite below an endurance limit, and zero if the first load breaks the part.</summary>
    /// <param name="maxStress">The peak stress at the notch, as if it stayed elastic.</param>
    /// <param name="minStress">The least such stress.</param>
    double Cycles(double maxStress, double minStress);
}

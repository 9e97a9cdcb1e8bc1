namespace ReliabilityFramework.Solvers.Surrogates.Kriging;

/// <summary>A rising function in which a margin or an output may be smoother than it is itself. Those for margins keep the sign.</summary>
internal abstract record Transform
{
    public abstract double Apply(double margin);

    public abstract double Undo(double value);

    public abstract double LogSlope(double margin);
}

/// <summary>asinh(g / width): straight within the width, and logarithmic beyond it on both sides.</summary>
internal sealed record Squeeze(double Width) : Transform
{
    public override double Apply(double margin) => Math.Asinh(margin / Width);

    public override double Undo(double value) => Width * Math.Sinh(value);

    public override double LogSlope(double margin) => -Math.Log(double.Hypot(margin, Width));
}

/// <summary>
/// ±ln(1 − g / bound), for a margin that never reaches the bound. For life − service, the bound is −service, and this is
/// ln(life / service).
/// </summary>
internal sealed record Logarithm(double Bound) : Transform
{
    public override double Apply(double margin) => -Math.Sign(Bound) * Elementary.Log1p(-margin / Bound);

    public override double Undo(double value) => -Bound * Elementary.Expm1(-Math.Sign(Bound) * value);

    public override double LogSlope(double margin) => -Math.Log(Math.Abs(margin - Bound));
}

/// <summary>An output less a typical value of it.</summary>
internal sealed record Shifted(double Typical) : Transform
{
    public override double Apply(double margin) => margin - Typical;

    public override double Undo(double value) => value + Typical;

    public override double LogSlope(double margin) => 0;
}

/// <summary>±ln(y / typical), for an output that keeps its sign.</summary>
internal sealed record LogarithmOfSize(double Typical) : Transform
{
    public override double Apply(double margin) => Math.Sign(Typical) * Math.Log(margin / Typical);

    public override double Undo(double value) => Typical * Math.Exp(Math.Sign(Typical) * value);

    public override double LogSlope(double margin) => -Math.Log(Math.Abs(margin));
}

internal sealed record Unchanged : Transform
{
    public override double Apply(double margin) => margin;

    public override double Undo(double value) => value;

    public override double LogSlope(double margin) => 0;
}

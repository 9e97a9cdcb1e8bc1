using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using ReliabilityFramework.Engine.Templates;

namespace ReliabilityFramework.Tests.Engine;

public sealed class FieldFormatTests
{
    [Theory]
    [InlineData("E12.5", -1.23456789e-7, "-0.12346E-06")]
    [InlineData("e11.5", -1.23456789e-7, "-.12346E-06")]
    [InlineData("E12.5", 0.999999, " 0.10000E+01")]
    [InlineData("E12.5", 0, " 0.00000E+00")]
    [InlineData("D10.3", 1500, " 0.150D+04")]
    [InlineData("ES12.4", 210000, "  2.1000E+05")]
    [InlineData("F10.3", -2.71828, "    -2.718")]
    [InlineData("F6.0", 42, "   42.")]
    [InlineData("F6.2", 1e9, null)]
    [InlineData("I4", -42, " -42")]
    [InlineData("I4", 12345, null)]
    [InlineData("I4", 1.5, null)]
    [InlineData("nastran8", 210000, " 210000.")]
    [InlineData("nastran8", 0, "      0.")]
    [InlineData("nastran8", 2.1e11, "  2.1+11")]
    [InlineData("nastran8", -1.23456789e-7, "-1.235-7")]
    [InlineData("nastran8", 0.123456789, ".1234568")]
    [InlineData("nastran16", double.PositiveInfinity, null)]
    public void A_number_is_written_in_its_field_or_refused(string format, double value, string? expected)
    {
        var field = FieldFormat.Parse(format);
        Assert.NotNull(field);
        Assert.Equal(expected, field.Write(value));
    }

    [Theory]
    [InlineData(null, 20, 1e-12)]
    [InlineData("nastran16", 16, 1e-9)]
    [InlineData("nastran8", 8, 5e-2)]
    public void Any_number_has_a_point_fits_and_reads_back(string? format, int width, double tolerance)
    {
        var field = format is null ? FieldFormat.Free : FieldFormat.Parse(format);
        var random = new PCG(1, 1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var value = Gen.Double[-10, 10].Generate(random, null, out _) * Math.Pow(10, Gen.Int[-200, 200].Generate(random, null, out _));
            var text = field?.Write(value) ?? "";
            Assert.True(text.Length <= width && text.Contains('.', StringComparison.Ordinal), text);
            Near.Relative(value, double.Parse(Regex.Replace(text, @"(?<=[\d.])(?=[-+])", "E"), CultureInfo.InvariantCulture), tolerance);
        }
    }
}

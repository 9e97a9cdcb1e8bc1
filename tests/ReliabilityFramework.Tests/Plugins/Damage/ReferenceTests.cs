using System.Globalization;

namespace ReliabilityFramework.Tests.Plugins.Damage;

[Trait("Category", "Vectors")]
public sealed class ReferenceTests
{
    private const double Formula = 1e-9;
    private const double Life = 1e-6;
    private const double CycleSum = 1e-3;

    private const string Walker = "'type': 'walker', 'C': {C}, 'n': {n}, 'gamma': {gamma}";
    private const string Forman = "'type': 'forman', 'C': {C}, 'n': {n}, 'Kc': {Kc}, 'm': {m}, 'p': {p}, 'q': {q}, 'threshold': {dKth}";
    private const string Closure =
        "'type': 'crack-closure', 'C1': {C1}, 'C2': {C2}, 'C3': {C3}, 'C4': {C4}, 'C5': {C5}, 'alpha': {alpha}, 'flowRatio': {s_ratio}";
    private const string StrainLife = "'type': 'strain-life', 'modulus': {E}, 'strengthCoefficient': {sf}, 'b': {b}, 'ductilityCoefficient': {ef}, 'c': {c}";
    private const string AtHole = "'pit': { 'type': 'wei-pit', 'initialSize': {a0}, 'current': {Ip0}, 'wetFraction': {wet} }, "
        + "'stressRange': {dS}, 'Kt': {Kt}, 'holeRadius': {r}, 'cyclesPerDay': {nu}";

    public static TheoryData<string> GrowthRows => ReferenceRow.Of("growth");

    public static TheoryData<string> GeometryRows => ReferenceRow.Of("geometry");

    public static TheoryData<string> InitiationRows => ReferenceRow.Of("initiation");

    public static TheoryData<string> CorrosionRows => ReferenceRow.Of("corrosion");

    [Theory]
    [MemberData(nameof(GrowthRows))]
    public void Growth(string line) => Check(line, row => (row.Model, row.Quantity) switch
    {
        ("newman_opening", _) => (1 - row.Create<ICrackGrowthLaw>(
            "'type': 'crack-closure', 'C1': 1, 'C2': 1, 'C3': 0, 'C4': 0, 'C5': Infinity, 'alpha': {alpha}, 'flowRatio': {s_ratio}")
                .Rate(new(1, row["R"], 1)), Formula),
        ("paris_life", _) => (ParisLife(row, "'type': 'constant', 'Y': {Y}"), Life),
        ("retarded_rate", _) => (RetardedRate(row), Formula),
        ("overload_life", _) => (OverloadLife(row), CycleSum),
        (_, "rate") => (Rate(row), Formula),
        _ => (row.Output(
            "'type': 'crack-growth', 'law': { " + Law(row) + " }, 'geometry': { 'type': 'center-crack', 'width': {W} }, "
            + "'maxStress': '{dS} / (1 - {R})', 'stressRatio': {R}, 'initialSize': {a0}, 'finalSize': {af}",
            "life"), Life),
    });

    [Theory]
    [MemberData(nameof(GeometryRows))]
    public void Geometry(string line) => Check(line, row => (row.Model, row.Quantity) switch
    {
        (_, "K") => (row["S"] / row.Output(Cracked("'type': 'constant', 'Y': {Y}")
            + "'maxStress': 1, 'initialSize': {a}, 'toughness': 1", "residualStrength"), Formula),
        ("y_surface" or "y_corner", _) =>
            (row.Create<IPartThroughGeometry>(Shape(row)).Factors(row["a"], row["c"]) is var y && row["phi"] > 0 ? y.Deepest : y.Surface, Formula),
        (_, "Y") => (row.Create<ICrackGeometry>(Shape(row)).Factor(row.Text("a") is null ? 1 : row["a"]), Formula),
        (_, "critical_size") => (row.Output(Cracked(Shape(row)) + "'maxStress': {Smax}, 'initialSize': 0.001, 'toughness': {Kc}", "criticalSize"), Formula),
        (_, "paris_cycles") => (ParisLife(row, Shape(row)), Life),
        _ => (ParisLife(row, "'type': 'surface-crack', 'thickness': {t}, 'width': {W}, 'initialHalfLength': {c0}",
            row.Quantity == "cycles" ? "life" : "endHalfLength"), Life),
    });

    [Theory]
    [MemberData(nameof(InitiationRows))]
    public void Initiation(string line) => Check(line, row => row.Model switch
    {
        "notch_cycle" => (row.Output(
            "'type': 'notch-strain', 'maxStress': {s_elastic}, 'stressRatio': {R}, 'modulus': {E}, 'K': {K}, 'n': {n}, 'loop': "
                + (row.Text("masing") == "true" ? "'masing'" : "'proportional'"),
            row.Quantity == "strain_amplitude" ? "strainAmplitude" : row.Quantity + "Stress"), Formula),
        "strain_life" => (row.Output(
            StrainLife + ", 'strainAmplitude': {ea}, 'meanStress': {mean}, 'peakStress': {peak}, 'correction': '"
                + row.Text("method")?.Replace('_', '-') + "'", "life"), Life),
        "damage_curve" => (Accumulated(row, [(row["r"] * row["N"], row["N"]), (1, row["N_ref"])], ", 'time': '{r} * {N}'", "size"), Formula),
        "cumulative_life" => (Accumulated(row, Levels(row), "", "life"), Life),
        _ => (Counted(row), 0),
    });

    [Theory]
    [MemberData(nameof(CorrosionRows))]
    public void Corrosion(string line) => Check(line, row => row.Model switch
    {
        "power_law_pit" => (row.Output("'type': 'power-law-pit', 'A': {A}, 'n': {n}, 'time': {t}", "size"), Formula),
        "wei_rate" => (Math.Pow(row.Output("'type': 'wei-pit', 'initialSize': 0, 'current': {Ip0}, 'temperature': {T}, 'time': 1", "size"), 3), Formula),
        "wei_pit" =>
            (row.Output("'type': 'wei-pit', 'initialSize': {a0}, 'current': {Ip0}, 'temperature': {T}, 'wetFraction': {wet}, 'time': {t}", "size"), Formula),
        "wei_transition" => (BreakThrough(row), Formula),
        "wcf" => (Wei(row), Life),
        "cccf" => (row.Output($"'type': 'closure-corrosion-fatigue', {AtHole}, 'law': {{ {Closure} }}, "
            + "'finalSize': {af}, 'pitAmplifies': {pitting}", "life"), Life),
        _ => (row.Output(
            $"'type': 'simultaneous-corrosion-fatigue', {AtHole}, 'law': {{ {Forman} }}, 'curve': {{ {StrainLife}, " + "'K': {K_cyclic}, 'n': {n_cyclic} }, "
            + "'initiationSize': {ai}, 'finalSize': {af}, 'thicknessLoss': {loss}, 'pitAmplifies': {pit_in_growth}",
            row.Quantity == "days" ? "life" : "initiationLife"), Life),
    });

    private static void Check(string line, Func<ReferenceRow, (double Value, double Tolerance)> compute)
    {
        var row = new ReferenceRow(line);
        var (value, tolerance) = compute(row);
        Near.Relative(row.Value, value, tolerance);
    }

    private static string Law(ReferenceRow row) => row.Model switch
    {
        "paris" => "'type': 'paris', 'C': {C}, 'n': {n}",
        "walker" => Walker,
        "forman_classic" => "'type': 'forman', 'C': {C}, 'n': {n}, 'Kc': {Kc}",
        "forman_general" or "forman_table_2_4" => Forman,
        "sinh" => "'type': 'sinh', 'C1': {C1}, 'C2': {C2}, 'C3': {C3}, 'C4': {C4}",
        "sigmoidal" => "'type': 'sigmoidal', 'B': {B}, 'P': {P}, 'Q': {Q}, 'D': {D}, 'threshold': {dKth}, 'deltaKc': {dKc}",
        "closure" => Closure,
        "nasgro" => "'type': 'nasgro', 'C': {C}, 'n': {n}, 'p': {p}, 'q': {q}, 'Kc': {Kc}, 'threshold': {dK0}, "
            + "'cthPositive': {cth_pos}, 'cthNegative': {cth_neg}, 'alpha': {alpha}, 'flowRatio': {s_ratio}",
        _ => "'type': 'table', 'rates': {rates}, 'ratios': {ratios}, 'deltaK': {columns}",
    };

    /// <summary>The rate, after checking that the law's batch form gives the same.</summary>
    private static double Rate(ReferenceRow row)
    {
        var law = row.Create<ICrackGrowthLaw>(Law(row));
        var tip = new CrackTip(row["dK"] / (1 - row["R"]), row["R"], row.Text("a") is null ? double.PositiveInfinity : row["a"]);
        var rates = new double[9];
        law.Rates([.. rates.Select(_ => tip.KMax)], tip.R, [.. rates.Select(_ => tip.Size)], rates);
        Assert.All(rates, rate => Near.Relative(law.Rate(tip), rate, 1e-13));
        return law.Rate(tip);
    }

    private static string Shape(ReferenceRow row) => row.Model switch
    {
        "y_embedded_circular" => "'type': 'embedded-crack'",
        "y_centre" => "'type': 'center-crack', 'width': {W}",
        "y_edge" => "'type': 'edge-crack', 'width': {W}",
        "y_hole" => "'type': 'hole-crack', 'radius': {r}, 'width': {W}, 'cracks': {cracks}" + (row.Text("fit") is null ? "" : ", 'fit': '{fit}'"),
        "y_corner" => "'type': 'corner-crack', 'thickness': {t}, 'width': {W}",
        _ => "'type': 'surface-crack', 'thickness': {t}, 'width': {W}" + (row.Text("bending") == "true" ? ", 'tension': 0, 'bending': 1" : ""),
    };

    private static string Cracked(string geometry, string law = "'type': 'paris', 'C': 1e-11, 'n': 3") =>
        $"'type': 'crack-growth', 'law': {{ {law} }}, 'geometry': {{ {geometry} }}, ";

    private static double ParisLife(ReferenceRow row, string geometry, string output = "life") =>
        row.Output(Cracked(geometry, "'type': 'paris', 'C': {C}, 'n': {n}") + "'maxStress': {dS}, 'initialSize': {a0}, 'finalSize': {af}", output);

    private static string Retardation(ReferenceRow row) => row.Text("model") switch
    {
        "none" => "'type': 'wheeler', 'yieldStrength': {Sy}, 'exponent': 0",
        "wheeler" => "'type': 'wheeler', 'yieldStrength': {Sy}, 'exponent': {w}",
        _ => "'type': 'willenborg', 'yieldStrength': {Sy}, 'shutOffRatio': {Rso}, 'threshold': {Kth}",
    };

    private static double RetardedRate(ReferenceRow row)
    {
        var retardation = row.Create<IRetardation>(Retardation(row));
        var root = Math.Sqrt(Math.PI * row["a"]);
        var zone = retardation.PlasticZone(row["S_ol"] * root);
        return retardation.Rate(row.Create<ICrackGrowthLaw>(Walker), new(row["Smax"] * root, row["R"], row["a"]), new(row["S_ol"] * root, zone, zone));
    }

    /// <summary>The reference leaves out the overload's own growth, so here it is a tiny part of a cycle.</summary>
    private static double OverloadLife(ReferenceRow row) => row.Output(
        Cracked("'type': 'constant', 'Y': 1", Walker) + "'retardation': { " + Retardation(row) + " }, 'initialSize': {a_ol}, 'finalSize': {af}, "
        + "'spectrum': { 'type': 'blocks', 'max': [{S_ol}, {Smax}], 'min': [0, '{R} * {Smax}'], 'cycles': [1e-6, 1e9] }",
        "life");

    private static List<(double Cycles, double Life)> Levels(ReferenceRow row) =>
    [
        .. from pair in (row.Text("blocks") ?? "").Replace("inf", "1e15", StringComparison.Ordinal)
               .Split(['[', ']', ' '], StringSplitOptions.RemoveEmptyEntries).Chunk(2)
           select (double.Parse(pair[0], CultureInfo.InvariantCulture), double.Parse(pair[1], CultureInfo.InvariantCulture)),
    ];

    /// <summary>On a curve with N = 1 / amplitude, a level of any life can be stated.</summary>
    private static double Accumulated(ReferenceRow row, List<(double Cycles, double Life)> levels, string more, string output)
    {
        var rule = row.Text("rule") switch { "ldr" => "linear", "dca" => "damage-curve", _ => "double-damage-curve" };
        var max = string.Join(',', levels.Select(level => FormattableString.Invariant($"'2 / {level.Life}'")));
        var cycles = string.Join(',', levels.Select(level => level.Cycles.ToString(CultureInfo.InvariantCulture)));
        return row.Output(
            $"'type': 'crack-initiation', 'rule': '{rule}', 'curve': {{ 'type': 'table', 'cycles': [1, 10], 'amplitudes': [1, 0.1] }}, "
            + $"'spectrum': {{ 'type': 'blocks', 'max': [{max}], 'cycles': [{cycles}] }}{more}",
            output);
    }

    private static double Counted(ReferenceRow row) => row.Create<ILoadSpectrum>("'type': 'history', 'stresses': {series}, 'closed': {repeating}").Blocks
        .Where(block => FormattableString.Invariant($"count(range={block.Max - block.Min};mean={(block.Max + block.Min) / 2})") == row.Quantity)
        .Sum(block => block.Cycles);

    private static double BreakThrough(ReferenceRow row) => row.Create<ICrackGeometry>("'type': 'wei-hole', 'Kt': {Kt}, 'radius': {r}").NextKink(0);

    private static double Wei(ReferenceRow row)
    {
        var criterion = row.Text("criterion") switch { "fatigue" => "'threshold': 0", _ => "'threshold': {dKth}, 'criterion': '{criterion}'" };
        double Output(string output, double finalSize) => row.Output(
            $"'type': 'wei-corrosion-fatigue', {AtHole}, {criterion}, " + "'law': { 'type': 'paris', 'C': {C}, 'n': {n} }, "
            + FormattableString.Invariant($"'finalSize': {finalSize}"),
            output);
        return row.Quantity switch
        {
            "a_ci" => Output("crackStart", row["af"]),
            "t_ci" => Output("pitLife", row["af"]),
            "t_tc" => Output("life", BreakThrough(row)) - Output("pitLife", row["af"]),
            "t_cg" => Output("life", row["af"]) - Output("life", BreakThrough(row)),
            _ => Output("life", row["af"]),
        };
    }
}

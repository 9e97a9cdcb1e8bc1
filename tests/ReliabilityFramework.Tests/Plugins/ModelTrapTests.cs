namespace ReliabilityFramework.Tests.Plugins;

/// <summary>A model that is used where its assumptions fail says so. Its sound twin says nothing.</summary>
public sealed class ModelTrapTests : IDisposable
{
    private const string Silence = "^$";
    private const string Paris = "{ 'type': 'paris', 'C': 1e-11, 'n': 3 }";
    private const string Walker = "{ 'type': 'walker', 'C': 1e-11, 'n': 3, 'gamma': 0.5 }";
    private const string Sinh = "{ 'type': 'sinh', 'C1': 0.5, 'C2': 4, 'C3': -1.2, 'C4': -7 }";
    private const string Willenborg = ", 'retardation': { 'type': 'willenborg', 'yieldStrength': 400 }";
    private const string Basquin = "'type': 'basquin', 'strengthCoefficient': 900, 'b': -0.1";
    private const string Lives = "'type': 'table', 'cycles': [1e4, 1e7], 'amplitudes': [300, 120]";
    private const string StrainLife = """
        'type': 'strain-life', 'modulus': 70000, 'K': 600, 'n': 0.1,
        'strengthCoefficient': 1000, 'b': -0.1, 'ductilityCoefficient': 1, 'c': -0.9
        """;

    private const string Pit = "'type': 'wei-pit', 'current': 0.5";

    private readonly Scratch scratch = new();
    private readonly Journal journal = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Sinh, 60, "", "a fit for one stress ratio")]
    [InlineData(Sinh, 0, "", Silence)]
    [InlineData(Paris, 60, Willenborg, "hardly retarded")]
    [InlineData(Paris, 0, Willenborg, Silence)]
    [InlineData(Walker, 60, Willenborg, Silence)]
    public void A_law_with_no_stress_ratio_says_where_one_is_needed(string law, int trough, string retardation, string warning) =>
        Assert.Matches(warning, Said($$"""
            'type': 'crack-growth', 'law': {{law}}, 'geometry': { 'type': 'constant', 'Y': 1 }, 'initialSize': 0.005, 'finalSize': 0.01,
            'spectrum': { 'type': 'blocks', 'max': [130, 100], 'min': [0, {{trough}}], 'cycles': [1, 100] }{{retardation}}
            """));

    /// <summary>The net section of 100 mm reaches 200 under a stress of 100 at a half-length of 25 mm.</summary>
    [Theory]
    [InlineData("'finalSize': 0.026", "the net section yields")]
    [InlineData("'finalSize': 0.024", Silence)]
    [InlineData("'finalSize': 0.026, 'yieldStrength': 200", Silence)]
    public void A_life_that_goes_on_past_a_known_yield_strength_says_so(string end, string warning) =>
        Assert.Matches(warning, Said($$"""
            'type': 'crack-growth', 'law': {{Walker}}, 'geometry': { 'type': 'center-crack', 'width': 0.1 }, 'initialSize': 0.02, {{end}},
            'spectrum': { 'type': 'blocks', 'max': [100, 90] }, 'retardation': { 'type': 'wheeler', 'yieldStrength': 200, 'exponent': 1 }
            """));

    /// <summary>A stress of 100 gives ΔK = 5.6, at which the first table's power law would double the crack in 6e4 cycles.</summary>
    [Theory]
    [InlineData("[1e-7, 1e-4]", "[10, 100]", 100, "well above a threshold")]
    [InlineData("[1e-7, 1e-4]", "[10, 100]", 200, Silence)]
    [InlineData("[1e-10, 1e-4]", "[1, 100]", 15, Silence)]
    [InlineData("[1e-8, 1e-7, 1e-4]", "[6, 7, 100]", 100, Silence)]
    public void A_table_of_rates_that_stops_short_of_a_threshold_says_so(string rates, string ranges, int stress, string warning) =>
        Assert.Matches(warning, Said($$"""
            'type': 'crack-growth', 'law': { 'type': 'table', 'rates': {{rates}}, 'ratios': [0], 'deltaK': [{{ranges}}] },
            'geometry': { 'type': 'constant', 'Y': 1 }, 'maxStress': {{stress}}, 'initialSize': 0.001, 'finalSize': 0.01
            """));

    /// <summary>The cyclic curve yields at 600 · 0.002^0.1 = 322.</summary>
    [Theory]
    [InlineData(Basquin, "'maxStress': 200", "tensile mean")]
    [InlineData(Basquin, "'maxStress': 200, 'stressRatio': -1", Silence)]
    [InlineData(Basquin + ", 'correction': 'none'", "'maxStress': 200", Silence)]
    [InlineData(Basquin + ", 'correction': 'swt'", "'maxStress': 200", Silence)]
    [InlineData(Lives, "'maxStress': 110, 'stressRatio': -1, 'Kt': 3", "above the curve's table")]
    [InlineData(Lives, "'maxStress': 100, 'stressRatio': -1, 'Kt': 3", Silence)]
    [InlineData(StrainLife, "'Kt': 3, 'spectrum': { 'type': 'blocks', 'max': [80, 80], 'min': [-120, 0] }", "in compression")]
    [InlineData(StrainLife, "'Kt': 3, 'spectrum': { 'type': 'blocks', 'max': [80, 80], 'min': [-100, 0] }", Silence)]
    [InlineData(StrainLife, "'Kt': 3, 'maxStress': 120, 'stressRatio': -1", Silence)]
    public void A_curve_says_what_it_leaves_out_of_the_load(string curve, string load, string warning) =>
        Assert.Matches(warning, Said($"'type': 'crack-initiation', 'curve': {{ {curve} }}, {load}"));

    [Theory]
    [InlineData("'initialSize': 2e-5, 'temperature': 20", "kelvin")]
    [InlineData("'initialSize': 0.02", "metres")]
    [InlineData("'initialSize': 2e-5, 'finalSize': 0.5", "metres")]
    [InlineData("'initialSize': 2e-5, 'molarMass': 0.027", "fit no metal")]
    [InlineData("'initialSize': 2e-5, 'activationEnergy': 50", "kJ/mol")]
    [InlineData("'initialSize': 2e-5, 'finalSize': 0.002, 'temperature': 253, 'molarMass': 0.056, 'density': 7870", Silence)]
    public void A_pit_names_an_input_in_another_unit(string keys, string warning) =>
        Assert.Matches(warning, Said($"{Pit}, 'time': 100, {keys}"));

    [Theory]
    [InlineData(Pit + ", 'initialSize': 2e-5", "'holeRadius': 3, 'finalSize': 10", "metres")]
    [InlineData(Pit + ", 'initialSize': 2e-5, 'temperature': 20", "'holeRadius': 0.003, 'finalSize': 0.01", "kelvin")]
    [InlineData(Pit + ", 'initialSize': 2e-5", "'holeRadius': 0.003, 'finalSize': 0.01", Silence)]
    [InlineData(
        "'type': 'crack-growth', 'law': " + Paris + ", 'geometry': { 'type': 'constant', 'Y': 1 }, 'maxStress': 90, "
            + "'initialSize': 1e-3, 'finalSize': 1",
        "'holeRadius': 0.003, 'finalSize': 0.01",
        "read as days")]
    public void Corrosion_fatigue_names_a_pit_in_other_units(string pit, string sizes, string warning) =>
        Assert.Matches(warning, Said($$"""
            'type': 'wei-corrosion-fatigue', 'pit': { {{pit}} }, 'law': {{Paris}}, {{sizes}},
            'stressRange': 90, 'Kt': 2.6, 'cyclesPerDay': 10, 'threshold': 3
            """));

    /// <summary>A round bar of area 1 and length 100 buckles at π · 1e7 / (4 · 100²) = 785.</summary>
    [Theory]
    [InlineData(-1, "'yieldStrength': 800", "'AB' has no 'inertia'")]
    [InlineData(-1, "'yieldStrength': 770", Silence)]
    [InlineData(-1, "'yieldStrength': 800, 'inertia': 1", Silence)]
    [InlineData(1, "'yieldStrength': 800", Silence)]
    public void A_slender_strut_with_no_inertia_is_named(int load, string section, string warning) =>
        Assert.Matches(warning, Said($$"""
            'type': 'truss', 'modulus': 1e7, 'area': 1, {{section}}, 'nodes': { 'A': [0, 0], 'B': [100, 0] },
            'members': { 'AB': { 'from': 'A', 'to': 'B' } }, 'supports': { 'A': 'xy', 'B': 'y' }, 'loads': { 'B': [{{load}}, 0] }
            """));

    /// <summary>Midway between points that are h apart, an exponential field keeps 1 − tanh(h / 2) of its variance.</summary>
    [Theory]
    [InlineData("'type': 'variogram', 'std': 1, 'length': 1", "0.5", "keeps only 53.8 %")]
    [InlineData("'type': 'variogram', 'std': 1, 'length': 1", "1", Silence)]
    [InlineData("'type': 'variogram', 'std': 1, 'length': 100, 'share': 1", "0.5", Silence)]
    [InlineData("'type': 'measured', 'parts': [[1, 1], [1, -1], [-1, 1], [-1, -1]]", "0.5", "keeps only 50 %")]
    [InlineData("'type': 'measured', 'parts': [[1, 1], [1, -1], [-1, 1], [-1, -1]]", "0", Silence)]
    public void A_place_between_a_field_s_points_says_what_it_loses(string field, string place, string warning) =>
        Assert.Matches(warning, Said($"'type': 'field', 'field': {{ {field}, 'x': [0, 1] }}, 'at': {{ 'spot': [{place}] }}"));

    /// <summary>The counts are 1000 exp(−level), to the nearest whole number.</summary>
    [Theory]
    [InlineData("'cap': 3.5", "this cap says never come")]
    [InlineData("'cap': 9, 'tailShape': 2, 'tailScale': 1", "by the tail only 0.0183")]
    [InlineData("'cap': 9, 'tailShape': 1, 'tailScale': 1", Silence)]
    [InlineData("'cap': 9", Silence)]
    public void A_tail_or_cap_that_denies_counted_loads_says_so(string keys, string warning)
    {
        using var study = journal.Open($$"""
            { 'variables': { 'load': { 'distribution': 'exceedance', 'levels': [1, 2, 3, 4], 'counts': [368, 135, 50, 18],
                                       'flights': 1000, 'tailFrom': 2, {{keys}} } } }
            """);

        Assert.Matches(warning, string.Concat(study.Diagnostics));
    }

    /// <summary>The size is √time, so it passes 2 at the time 4.</summary>
    [Theory]
    [InlineData(2, "outside the table of Y")]
    [InlineData(20, Silence)]
    public async Task A_residual_strength_beyond_its_geometry_says_so(int lastSize, string warning)
    {
        var risk = await journal.Solve($$"""
            { 'models': { 'm': { 'type': 'part', 'damage': { 'type': 'power-law-pit', 'A': 1, 'n': 2, 'finalSize': 100 },
                'load': { 'largest': { 'distribution': 'gumbel', 'location': 5, 'scale': 0.5 }, 'toughness': 60,
                          'geometry': { 'type': 'table', 'sizes': [0, {{lastSize}}], 'Y': [1, 2] } } } },
              'analyses': { 'a': { 'solver': 'risk-over-time', 'response': 'm.life', 'until': 16 } } }
            """);

        Assert.Matches(warning, string.Concat(risk.Warnings));
    }

    /// <summary>
    /// An anomaly breaks the disk if size · scatter exceeds 2. The size 1 does so with Φ(−ln 2) = 0.24, and any from there up with 0.56.
    /// The size 0.05 does so with 1e-4, and any with 0.04.
    /// </summary>
    [Theory]
    [InlineData("1", "the smallest anomaly breaks the disk 0.4")]
    [InlineData("0.05", Silence)]
    public async Task A_smallest_anomaly_that_breaks_some_disks_is_named(string smallest, string warning)
    {
        var risk = await journal.Solve($$"""
            { 'variables': { 'size': { 'distribution': 'anomaly', 'sizes': [1, 10], 'exceedances': [1, 0.1], 'smallest': {{smallest}} },
                             'scatter': { 'distribution': 'lognormal', 'mu': 0, 'sigma': 1 } },
              'models': { 'm': { 'type': 'power-law-pit', 'A': 'size * scatter', 'n': 1, 'finalSize': 2 } },
              'analyses': { 'a': { 'solver': 'rotor', 'response': 'm.life', 'until': 1, 'zones': [{ 'amount': 1e-6, 'with': {} }] } } }
            """);

        Assert.Matches(warning, string.Concat(risk.Warnings));
        Assert.DoesNotContain(risk.Notes, note => note.Contains("skins", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("0.5", "0.1", "where the highest stress is 0.1, but it is 0.5")]
    [InlineData("0.1", "0.5", Silence)]
    public async Task Elements_say_that_they_lack_skins_and_an_earlier_peak(string first, string last, string warning)
    {
        scratch.Write("disk.dat", $"""
             stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set ALL and time 1.0

             1 1 {first} 0 0 0 0 0

             stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set ALL and time 2.0

             1 1 {last} 0 0 0 0 0

             volume (element, volume) for set ALL and time 2.0

             1 1e-6
            """);
        var risk = await journal.Solve(
            """
            { 'constants': { 'stress': 1 },
              'variables': { 'size': { 'distribution': 'anomaly', 'sizes': [1, 10], 'exceedances': [1, 0.1] } },
              'models': { 'm': { 'type': 'power-law-pit', 'A': 'size * stress', 'n': 1, 'finalSize': 1 } },
              'analyses': { 'a': { 'solver': 'rotor', 'response': 'm.life', 'until': 1,
                                   'elements': { 'file': 'disk.dat', 'stress': 'stress' } } } }
            """,
            path: scratch["problem.json"]);

        Assert.Matches(warning, string.Concat(risk.Warnings));
        Assert.Contains(risk.Notes, note => note.Contains("skins", StringComparison.Ordinal));
    }

    /// <summary>The stress equals the load, so with no cutoff the risk is Φ(−3 / √(0.8² + 0.6²)) = 1.35e-3.</summary>
    [Theory]
    [InlineData("1e-4", true)]
    [InlineData("1e-2", false)]
    public async Task An_airframe_says_what_its_cutoff_takes_off(string target, bool isDecisive)
    {
        var risk = await journal.Solve(Airframe(mode: "", place: "", $"'cutoff': 1.1, 'targetRisk': {target}"));

        Assert.Contains("Without the 'cutoff' the risk would be 1.35e-3", isDecisive ? risk.Conclusion : string.Concat(risk.Notes));
        Assert.Equal(isDecisive, risk.Conclusion?.Contains("justify", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(120, 1000, 2, "120 lies beyond the 'temperatures' of the mode 'm'")]
    [InlineData(80, 2000, 2, "still rising")]
    [InlineData(80, 1000, 1, "taken for too dry")]
    [InlineData(-50, 1000, 9, Silence)]
    public void An_airframe_names_what_lies_beyond_its_tables_on_the_unsafe_side(int temperature, int age, int thickness, string warning)
    {
        using var study = journal.Open(Airframe(
            mode: ", 'temperatures': [20, 80], 'dry': [1, 0.9], 'wet': [0.9, 0.7]",
            place: $", 'thickness': {thickness}",
            $$"""
            'temperatures': [{{temperature}}], 'times': [1], 'ages': [{{age}}],
            'moisture': { 'ages': [0, 1000], 'thicknesses': [2, 4], 'fractions': [[0, 0.6], [0, 0.3]] }
            """));

        Assert.Matches(warning, string.Concat(study.Diagnostics));
    }

    [Theory]
    [InlineData("a and not b", "must not occur")]
    [InlineData("a and b", Silence)]
    public async Task Cut_sets_say_that_they_leave_out_negated_events(string top, string note)
    {
        var risk = await journal.Solve($$"""
            { 'events': { 'a': { 'probability': 0.1 }, 'b': { 'probability': 0.2 } },
              'analyses': { 'risk': { 'solver': 'fault-tree', 'event': '{{top}}', 'cutSets': 5 } } }
            """);

        Assert.Matches(note, string.Concat(risk.Notes));
    }

    private static string Airframe(string mode, string place, string keys) => $$"""
        { 'analyses': { 'a': { 'solver': 'composite-airframe', 'load': { 'distribution': 'normal', 'mean': 5, 'std': 0.8 },
            'limitLoad': 5, 'designFactor': 1, {{keys}},
            'modes': { 'm': { 'allowable': 5, 'strength': { 'distribution': 'normal', 'mean': 8, 'std': 0.6 }{{mode}} } },
            'locations': { 'skin': { 'area': 1, 'margins': { 'm': 0 }{{place}} } } } } }
        """;

    /// <summary>All that is said of a model, when it is checked and when it is evaluated.</summary>
    private string Said(string keys)
    {
        using var study = journal.Open($"{{ 'models': {{ 'm': {{ {keys} }} }} }}");
        var medians = study.Evaluate(cancellation: TestContext.Current.CancellationToken);
        return string.Concat(study.Diagnostics) + string.Concat(medians.Warnings);
    }
}

namespace ReliabilityFramework.Composites.Certification;

/// <summary>An airframe's inputs refer to each other. One whose partner is missing would do nothing, and leave the risk too low.</summary>
internal static class AirframeRules
{
    public static void Validate(Airframe airframe, IMistakes mistakes)
    {
        ValidateAges(airframe, mistakes);
        ValidateMargins(airframe, mistakes);
        ValidateFactors(airframe, mistakes);
        ValidateTemperatures(airframe, mistakes);
        ValidateMoisture(airframe, mistakes);
        WarnOfTemperatureRange(airframe, mistakes);
        WarnOfMoistureRange(airframe, mistakes);
    }

    private static void ValidateAges(Airframe airframe, IMistakes mistakes)
    {
        if (airframe.Ages is { Count: not (1 or 2) })
        {
            mistakes.Add("'ages' is one age, or two.", nameof(Airframe.Ages));
        }
        else if (airframe.Ages is null && (airframe.Damage.Count > 0 || airframe.Moisture is not null))
        {
            mistakes.Add(
                "damage and moisture build up in service, so give 'ages': one age in flight hours, or two such as [0, 30000] for the mean between them.",
                airframe.Damage.Count > 0 ? nameof(Airframe.Damage) : nameof(Airframe.Moisture));
        }
    }

    private static void ValidateMargins(Airframe airframe, IMistakes mistakes)
    {
        if (airframe.Locations.Count == 0)
        {
            mistakes.Add("there must be a location.", nameof(Airframe.Locations));
        }

        foreach (var (name, place) in airframe.Locations)
        {
            if (place.Margins.Count == 0)
            {
                mistakes.Add($"the location '{name}' needs a margin for one mode at least, in its 'margins'.", nameof(Airframe.Locations));
            }

            foreach (var mode in place.Margins.Keys.Except(airframe.Modes.Keys))
            {
                mistakes.Add($"the location '{name}' has a margin for '{mode}', which is no mode.", nameof(Airframe.Locations));
            }
        }

        foreach (var mode in airframe.Modes.Keys.Except(airframe.Locations.Values.SelectMany(place => place.Margins.Keys)))
        {
            mistakes.Add($"no location has a margin for the mode '{mode}'. Give one, or leave the mode out.", nameof(Airframe.Modes));
        }
    }

    private static void ValidateFactors(Airframe airframe, IMistakes mistakes)
    {
        foreach (var kind in airframe.Defects.Keys.Intersect(airframe.Damage.Keys))
        {
            mistakes.Add($"'{kind}' names both a defect and a damage. Rename one.", nameof(Airframe.Damage));
        }

        var kinds = airframe.Defects.Keys.Union(airframe.Damage.Keys).ToList();
        foreach (var (name, mode) in airframe.Modes)
        {
            foreach (var kind in mode.Factors.Keys.Except(kinds))
            {
                mistakes.Add($"the mode '{name}' has a factor for '{kind}', which is no defect or damage.", nameof(Airframe.Modes));
            }
        }

        foreach (var kind in kinds.Except(airframe.Modes.Values.SelectMany(mode => mode.Factors.Keys)))
        {
            mistakes.Add($"no mode has a factor for '{kind}', so it would do nothing.", nameof(Airframe.Modes));
        }
    }

    private static void ValidateTemperatures(Airframe airframe, IMistakes mistakes)
    {
        var isUsed = airframe.Modes.Values.Any(mode => mode.Temperatures.Count > 0);
        var isGiven = airframe.Times.Count > 0;
        if (airframe.Temperatures.Count != airframe.Times.Count || (isGiven && airframe.Times.Sum() <= 0))
        {
            mistakes.Add("give a time for each temperature, and not all of them 0.", nameof(Airframe.Times));
        }
        else if (isUsed && !isGiven)
        {
            mistakes.Add("a mode depends on temperature, so give 'temperatures' and 'times'.", nameof(Airframe.Modes));
        }
        else if (isGiven && !isUsed)
        {
            mistakes.Add("no mode depends on temperature. Give one its 'temperatures' and factors, or leave these out.", nameof(Airframe.Temperatures));
        }
    }

    /// <summary>Beyond its table a factor stays as it is. That is unsafe where it was still getting worse.</summary>
    private static void WarnOfTemperatureRange(Airframe airframe, IMistakes mistakes)
    {
        var met = airframe.Temperatures.Zip(airframe.Times).Where(one => one.Second > 0).Select(one => one.First).ToList();
        foreach (var (name, mode) in airframe.Modes.Where(mode => mode.Value.Temperatures.Count > 1))
        {
            var last = mode.Temperatures.Count - 1;
            var isTooCold = met.Exists(temperature => temperature < mode.Temperatures[0]) && mode.Worsens(from: 1, to: 0);
            var isTooHot = met.Exists(temperature => temperature > mode.Temperatures[last]) && mode.Worsens(from: last - 1, to: last);
            if (isTooCold || isTooHot)
            {
                mistakes.Warn(
                    $"{(isTooHot ? met.Max() : met.Min())} lies beyond the 'temperatures' of the mode '{name}', whose factors were still "
                    + "getting worse. The end value is used, so the risk is too low. Extend that mode's table.",
                    nameof(Airframe.Temperatures));
            }
        }
    }

    private static void WarnOfMoistureRange(Airframe airframe, IMistakes mistakes)
    {
        if (airframe.Moisture is not { Ages.Count: > 0, Thicknesses.Count: > 0 } moisture)
        {
            return;
        }

        var isRising = moisture.Fractions.Any(row => row is [.., var before, < 1 and var last] && last > before);
        if (isRising && airframe.Ages?.Any(age => age > moisture.Ages[^1]) == true)
        {
            mistakes.Warn(
                $"the 'moisture' is still rising where its table ends, at the age {moisture.Ages[^1]}. That value is used beyond it, "
                + "so the risk is too low. Extend the table.",
                nameof(Airframe.Ages));
        }

        var isSaturated = moisture.Fractions is [var thinnest, ..] && thinnest.All(fraction => fraction == 1);
        foreach (var (name, _) in airframe.Locations.Where(place => !isSaturated && place.Value.Thickness < moisture.Thicknesses[0]))
        {
            mistakes.Warn(
                $"the location '{name}' is thinner than any in the table of 'moisture', so it is taken for too dry. Extend the table.",
                $"{nameof(Airframe.Locations)}[{name}]");
        }
    }

    private static void ValidateMoisture(Airframe airframe, IMistakes mistakes)
    {
        var wet = airframe.Modes.Where(mode => mode.Value.Wet is not null).Select(mode => mode.Key).ToList();
        if (airframe.Moisture is null)
        {
            foreach (var mode in wet)
            {
                mistakes.Add($"in the mode '{mode}', 'wet' needs the airframe's 'moisture'. Give it, or leave 'wet' out.", nameof(Airframe.Modes));
            }

            if (airframe.Locations.Values.Any(place => place.Thickness is not null))
            {
                mistakes.Warn("a location's 'thickness' serves only the 'moisture', which is not given.", nameof(Airframe.Locations));
            }

            return;
        }

        if (wet.Count == 0)
        {
            mistakes.Add("no mode has 'wet' factors, so 'moisture' would do nothing. Give some, or leave it out.", nameof(Airframe.Moisture));
        }

        foreach (var (name, _) in airframe.Locations.Where(place => place.Value.Thickness is null))
        {
            mistakes.Add($"the location '{name}' needs a 'thickness' for its moisture.", nameof(Airframe.Locations));
        }
    }
}

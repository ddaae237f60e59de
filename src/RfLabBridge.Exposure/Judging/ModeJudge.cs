using static System.FormattableString;

namespace RfLabBridge.Exposure.Judging;

/// <summary>Judges one mode on every channel that was measured, under every rule set.</summary>
internal sealed class ModeJudge
{
    private readonly Conditions _conditions;
    private readonly IReadOnlyDictionary<RuleSet, Population> _populations;
    private readonly ConductedJudge _conducted;
    private readonly List<Transmission> _transmissions;
    private readonly List<VerdictReason> _common;
    private readonly Dictionary<(RuleSet Rules, bool Guarded), List<SourceAssessment>> _assessments = [];

    public ModeJudge(Conditions conditions, IReadOnlyDictionary<RuleSet, Population> populations, Radio radio, Mode mode)
    {
        (_conditions, _populations, Radio, Mode) =
            (conditions with { Distance = radio.Distance ?? conditions.Distance }, populations, radio.Name, mode);
        _transmissions = Transmission.Of(mode);
        _conducted = new ConductedJudge(mode, _transmissions, conditions.DecisionRule);
        _common = [.. MeasurementDoubts.Of(mode, conditions.DecisionRule), .. _conducted.Reasons()];
    }

    public string Radio { get; }

    public Mode Mode { get; }

    /// <summary>That of its radio.</summary>
    public Distance Distance => _conditions.Distance;

    /// <summary>Whether something other than its exposure figures bars a pass.</summary>
    public bool IsInDoubt => _common.Any(each => each.Verdict == Verdict.Inconclusive);

    /// <summary>One per transmission.</summary>
    public IReadOnlyList<SourceAssessment> Assessments(RuleSet rules, bool guarded) =>
        _assessments.GetValueOrDefault((rules, guarded)) ?? (_assessments[(rules, guarded)] =
            _transmissions.ConvertAll(each => SourceAssessment.Of(each.ToSource(guarded), rules, _populations[rules], Distance)));

    public ModeResult Judge()
    {
        var (verdict, rule, reasons) = VerdictReason.Weigh([.. _conditions.Rules.SelectMany(Reasons), .. _common]);
        var assessments = _conditions.Rules.Select(rules => Assessments(rules, _conditions.DecisionRule == DecisionRule.Guarded));
        var exemptions = assessments
            .Where(all => verdict == Verdict.Pass && all.All(assessment => assessment.Exemption is not null))
            .SelectMany(all => all.Select(assessment => assessment.Exemption!.Rule));
        return new ModeResult
        {
            Radio = Radio,
            Name = Mode.Name,
            Band = Mode.Band,
            Verdict = verdict,
            Rule = rule,
            Reasons = reasons,
            Rows = [.. _conditions.Rules.SelectMany(Rows)],
            Ratio = _conditions.Rules
                .SelectMany(rules => Assessments(rules, guarded: false))
                .Max(assessment => (double?)assessment.Ratio),
            Exemptions = [.. exemptions.Distinct()],
            Conducted = _conducted.WorstPower(),
            Checks = _conducted.WorstOfEachKind(),
            ChannelPowers = _conducted.ChannelPowers(),
            NotEvaluated = OpenRequirements.Of(Mode),
        };
    }

    private IEnumerable<VerdictReason> Reasons(RuleSet rules)
    {
        var distance = _conditions.Distance;
        var (asRead, withGuard) = (Assessments(rules, guarded: false), Assessments(rules, _conditions.DecisionRule == DecisionRule.Guarded));
        var all = Enumerable.Range(0, asRead.Count)
            .OrderByDescending(index => asRead[index].Ratio)
            .Select(index => (Transmission: _transmissions[index], Plain: asRead[index], Guarded: withGuard[index]));

        // The worst channel speaks for all that share its outcome.
        var outcomes = all.DistinctBy(each => (each.Plain.Verdict, each.Guarded.Verdict, each.Guarded.Rule(rules, distance)));
        foreach (var (transmission, plain, guarded) in outcomes)
        {
            var rule = guarded.Rule(rules, distance);
            yield return (plain.Verdict, guarded.Verdict) switch
            {
                (Verdict.Fail, _) => new VerdictReason(Verdict.Fail, rule, Excess(transmission, plain, rules)),
                (Verdict.Inconclusive, _) => VerdictReason.Doubt(rule, plain.Obstacle(rules, distance)),
                (_, Verdict.Pass) when guarded.FormulaHolds => new VerdictReason(Verdict.Pass, rule),
                (_, Verdict.Pass) => new VerdictReason(Verdict.Pass, rule, $"Exempt from evaluation at {distance} under {rule}."),
                _ => VerdictReason.Doubt(VerdictReason.GuardRule, TooClose(transmission, plain, guarded, rules)),
            };
        }
    }

    private string Excess(Transmission transmission, SourceAssessment assessment, RuleSet rules)
    {
        var density = assessment.Source.Eirp / Area.OfSphere(_conditions.Distance);
        var limit = rules.LimitAt(transmission.Frequency, _populations[rules]);
        var notes = (transmission.SumDecides ? ", each chain's density added up" : "")
            + (transmission.Power(guarded: false) > transmission.Measured(guarded: false) ? ", at the tune-up power" : "")
            + (transmission.IsComplete ? "" : ", without the unread chains");
        var atLeast = transmission.IsComplete ? "" : "at least ";
        var why = _populations[rules] == _conditions.Population
            ? ""
            : $" U-NII equipment is held to the limit for the general population ({rules.UniiPopulationRule}).";
        return $"The power density of {transmission.Label} at {transmission.Frequency} and {_conditions.Distance} "
            + $"is {atLeast}{density}"
            + Invariant($"{notes}: {assessment.Ratio:0.000} times the {rules.Title} limit of {limit}.{why}");
    }

    private static string TooClose(Transmission transmission, SourceAssessment plain, SourceAssessment guarded, RuleSet rules)
    {
        var uncertainty = Decibels.FromRatio(guarded.Ratio / plain.Ratio);
        var margin = plain.FormulaHolds
            ? $"to the {rules.Title} limit, {-Decibels.FromRatio(plain.Ratio)},"
            : $"to the threshold of {plain.Exemption!.Rule}";
        return $"The margin of {transmission.Label} at {transmission.Frequency} {margin} "
            + $"is within the measurement uncertainty of {uncertainty}.";
    }

    private IEnumerable<Row> Rows(RuleSet rules)
    {
        var chains = Mode.Chains.Select(chain =>
            from transmission in _transmissions
            from part in transmission.Parts
            where part.Chain == chain
            select RowOf(rules, chain.Name, transmission.Frequency, transmission.PowerOf(part.Reading), chain.Gain));
        var combined =
            from each in _transmissions
            where Mode.Combines && each.IsComplete
            select RowOf(rules, each.Label, each.Frequency, each.Power(guarded: false), each.Gain) with { IsCombined = true };
        return chains.Append(combined).Select(channels => channels.MaxBy(row => row.Ratio)).OfType<Row>();
    }

    private Row RowOf(RuleSet rules, string chain, Frequency frequency, Dbm power, Dbi gain) => new()
    {
        Rules = rules,
        Chain = chain,
        Frequency = frequency,
        Power = power,
        Gain = gain,
        DutyCycle = Mode.DutyCycle,
        Distance = _conditions.Distance,
        Limit = rules.LimitAt(frequency, _populations[rules]),
    };
}

using System.Globalization;
using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;

namespace ElectricalFlow.Harness;

/// <summary>
/// How our engines run a case, as a file states it: <c>c eflow: variant=as-printed target=40 violation=lemma-3.7</c>.
/// With a target the paper's engines run the decision procedure once, in place of the binary search.
/// </summary>
internal sealed record CaseSettings
{
    public const string Key = "eflow";

    public string? Variant { get; init; }

    public double? Eta { get; init; }

    public Int128? Target { get; init; }

    /// <summary>The check that must fail, or several with commas between.</summary>
    public string? Violation { get; init; }

    /// <summary>Whether the strict engine is compared with the reference at every step.</summary>
    public bool Lockstep { get; init; }

    /// <summary>Whether each engine also solves it as a b-matching.</summary>
    public bool Matching { get; init; }

    public Ceilings? Ceilings { get; init; }

    public static bool IsCheck(string id) => CheckCatalog.All.Any(check => check.Id == id);

    public static CaseSettings Parse(string? text, string file) =>
        (text ?? "")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Aggregate(new CaseSettings(), (settings, word) => settings.With(word) ?? throw Unknown(word, file));

    public override string ToString()
    {
        string?[] words =
        [
            Variant is null ? null : $"variant={Variant}",
            Eta is null ? null : string.Create(CultureInfo.InvariantCulture, $"eta={Eta:R}"),
            Target is null ? null : $"target={Target}",
            Violation is null ? null : $"violation={Violation}",
            Ceilings is null ? null : $"ceilings={Ceilings}",
            Lockstep ? "lockstep" : null,
            Matching ? "matching" : null,
        ];
        return string.Join(' ', words.OfType<string>());
    }

    private static InputException Unknown(string word, string file) =>
        new(
            file,
            0,
            $"`c {Key}:` takes variant=NAME, eta=X, target=F, violation=CHECK, ceilings=A,B,C,D, "
                + $"lockstep and matching, not '{PlainText.Excerpt(word)}'"
        );

    private static double? ParseEta(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var eta) && eta is >= -8 and <= 0.5 ? eta : null;

    private static Int128? ParseTarget(string text) =>
        Int128.TryParse(text, out var target) && target >= 0 ? target : null;

    /// <summary>Null if the word is no setting.</summary>
    private CaseSettings? With(string word) =>
        word.Split('=') switch
        {
            ["variant", var name] when VariantNames.All.Contains(name) => this with { Variant = name },
            ["eta", var text] when ParseEta(text) is { } eta => this with { Eta = eta },
            ["target", var text] when ParseTarget(text) is { } target => this with { Target = target },
            ["violation", var checks] when checks.Split(',').All(IsCheck) => this with { Violation = checks },
            ["ceilings", var text] when Ceilings.Parse(text) is { } ceilings => this with { Ceilings = ceilings },
            ["lockstep"] => this with { Lockstep = true },
            ["matching"] => this with { Matching = true },
            _ => null,
        };
}

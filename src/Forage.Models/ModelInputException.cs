namespace Forage.Models;

/// <summary>The input cannot give a result. The message lists every cause found.</summary>
public sealed class ModelInputException : ArgumentException
{
    internal ModelInputException(IReadOnlyList<Finding> findings)
        : base(string.Join(Environment.NewLine, findings))
    {
        Findings = findings;
    }

    internal ModelInputException(Finding finding)
        : this([finding]) { }

    internal IReadOnlyList<Finding> Findings { get; }

    /// <summary>Throws if any of the findings is an error. Warnings are left out of the exception.</summary>
    internal static void ThrowIfAny(IEnumerable<Finding> findings)
    {
        List<Finding> errors = [.. findings.Where(finding => finding.IsError)];
        if (errors.Count > 0)
        {
            throw new ModelInputException(errors);
        }
    }
}

using Forage.Data.Problems;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>A request that cannot be met, with the reason for the user.</summary>
internal sealed class RefusalException(string message, int status = StatusCodes.Status400BadRequest)
    : Exception(message)
{
    /// <summary>As many errors as a dialog has room for.</summary>
    private const int MostErrors = 8;

    public int Status => status;

    /// <summary>The first few errors, as the reason why something cannot be done.</summary>
    public static RefusalException Of(IEnumerable<Problem> problems)
    {
        IEnumerable<Problem> errors = problems.Where(problem => problem.IsError).Take(MostErrors);
        return new RefusalException(string.Join('\n', errors), StatusCodes.Status422UnprocessableEntity);
    }
}

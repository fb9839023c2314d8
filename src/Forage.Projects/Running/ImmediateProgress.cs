namespace Forage.Projects.Running;

/// <summary>
/// Hands each line of progress on at once, where <see cref="Progress{T}"/> would queue it and lose the order.
/// </summary>
internal sealed class ImmediateProgress(Action<string> show) : IProgress<string>
{
    public void Report(string value) => show(value);
}

namespace Forage.Projects.Saving;

internal static class FreeName
{
    /// <summary>The first path, counting from 1, at which there is nothing yet.</summary>
    public static string Numbered(Func<int, string> pathOf)
    {
        int number = 1;
        while (Path.Exists(pathOf(number)))
        {
            number++;
        }

        return pathOf(number);
    }
}

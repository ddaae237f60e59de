using System.Text;
using RfLabBridge.Inputs;

namespace RfLabBridge.Records.Sql;

/// <summary>Applies the numbered scripts of <c>Migrations/</c>. A log's format is how many it has had.</summary>
internal static class Migrator
{
    /// <summary>Gives the format, and refuses, before anything is written to it, another program's or a newer release's.</summary>
    public static int Admit(Database database) => database.Format = (database.ReadFormat(), NamesFor(database).Length) switch
    {
        (null, _) => throw new RejectedException(
            $"{database.Name} is not a run log: it holds other tables. Check which file or database is named."),
        (int format, var newest) when format > newest => throw new RejectedException(
            $"The run log {database.Name} has format {format}, and this release reads up to {newest}. "
                + "Upgrade rflab; the log is untouched."),
        (int format, _) => format,
    };

    public static void RefuseEmpty(Database database)
    {
        if (Admit(database) == 0)
        {
            throw new RejectedException($"{database.Name} is empty: it holds no run log. Check its name, or restore a backup.");
        }
    }

    public static bool IsOlder(Database database) => database.Format < NamesFor(database).Length;

    /// <summary>Brings a log that was admitted to this release's format, or to <paramref name="format"/>.</summary>
    public static void Migrate(Database database, int? format = null)
    {
        if (NamesFor(database)[..(format ?? ^0)] is var names && database.Format < names.Length)
        {
            Apply(database, [.. names.Select(name => Encoding.UTF8.GetString(InputFile.Embedded(typeof(Migrator), name).Content))]);
            database.Format = names.Length;
        }
    }

    /// <summary>Runs those of the scripts that the log has not had: all, or none.</summary>
    public static void Apply(Database database, IReadOnlyList<string> scripts) => database.Write(() =>
    {
        // Another process may have been quicker, so the format is read again under the write lock.
        if (database.ReadFormat() is { } format && format < scripts.Count)
        {
            scripts.Skip(format).ToList().ForEach(database.Script);
            database.WriteFormat(scripts.Count);
        }
    });

    private static string[] NamesFor(Database database)
    {
        var names = Array.FindAll(
            typeof(Migrator).Assembly.GetManifestResourceNames(),
            name => name.StartsWith($"migrations/{database.Dialect}/", StringComparison.Ordinal));
        Array.Sort(names, StringComparer.Ordinal);
        return names;
    }
}

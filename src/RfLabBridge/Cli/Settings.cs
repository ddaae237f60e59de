using System.CommandLine;
using Microsoft.Extensions.Configuration;
using RfLabBridge.Inputs;
using RfLabBridge.Records;

namespace RfLabBridge.Cli;

/// <summary>
/// Settings in layers: appsettings.json beside the tool, then in the current folder, then RFLAB_ variables, then flags.
/// </summary>
internal sealed class Settings(IConfiguration configuration, ParseResult flags)
{
    private static readonly Lazy<IConfiguration> Layers = new(ReadLayers);

    public IConfiguration Configuration => configuration;

    public string DataFolder => Given(flags.GetValue(CommonOptions.Data)) ?? this["Data"] ?? DefaultDataFolder();

    /// <summary>Where the run log is.</summary>
    public LogAddress Log => field ??= LogSettings.Read(this, flags.GetValue(CommonOptions.Database));

    public string? ConfigFolder => Given(flags.GetValue(CommonOptions.Config)) ?? this["Config"];

    /// <summary>A setting by its path, such as <c>Logging:Format</c>; null where it is missing or blank.</summary>
    public string? this[string key] => Given(configuration[key]);

    public static Settings From(ParseResult flags) => new(Layers.Value, flags);

    private static IConfigurationRoot ReadLayers()
    {
        var builder = new ConfigurationBuilder();
        foreach (var folder in (string[])[AppContext.BaseDirectory, Environment.CurrentDirectory])
        {
            var path = Path.Combine(folder, "appsettings.json");
            if (File.Exists(path))
            {
                builder.AddConfiguration(ReadJson(path));
            }
        }

        return builder.AddEnvironmentVariables("RFLAB_").Build();
    }

    private static IConfigurationRoot ReadJson(string path)
    {
        var problems = new Problems();
        var text = InputFile.Read(path, 1 << 20, problems) is { } file ? TextDecoder.Decode(file, problems) : null;
        try
        {
            using var utf8 =
                new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text ?? throw new RejectedException(problems.ToString())));
            return new ConfigurationBuilder().AddJsonStream(utf8).Build();
        }
        catch (Exception e) when (e is System.Text.Json.JsonException or FormatException)
        {
            var line = (int?)(e as System.Text.Json.JsonException)?.LineNumber + 1;
            var problem = new Problem(
                path, line, "this is not valid JSON", @"Check commas, quotes and repeated keys, and write each \ of a path as \\.");
            throw new RejectedException(problem.ToString(), e);
        }
    }

    private static string DefaultDataFolder() =>
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } folder
            ? Path.Combine(folder, "RfLabBridge")
            : throw new RejectedException("This account has no application data folder for the run log. Name a folder with --data.");

    private static string? Given(string? value) => string.IsNullOrWhiteSpace(value) ? null : value;
}

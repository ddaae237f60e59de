using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using RfLabBridge.Cli;
using RfLabBridge.Cli.Serve;
using RfLabBridge.Service;

namespace RfLabBridge.Tests.Service;

/// <summary>A site's service in the test's process, with only its worker started, so that the test chooses the moments.</summary>
internal sealed class ServiceParts(WebApplication app) : IAsyncDisposable
{
    public static async Task<ServiceParts> StartAsync(Site site)
    {
        var flags = new RootCommand { CommonOptions.Data, ServeCommand.Create() }
            .Parse(["serve", "--config", site.Rflab.Folder.PathOf("config"), "--data", site.Rflab.DataFolder]);
        var settings = new Settings(new ConfigurationBuilder().Build(), flags);
        var parts = new ServiceParts(ServiceApp.Build(ServiceOptions.Read(flags, settings, null), settings));
        await parts.Get<BenchWorker>().StartedAsync(CancellationToken.None);
        return parts;
    }

    public T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        await Get<BenchWorker>().StoppingAsync(CancellationToken.None);
        await app.DisposeAsync();
    }
}

using System.Data.Common;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using SampleWeb;

namespace FormPaths.AspNetCore.Tests;

/// <summary>The sample on a SQLite file of its own, with the commands that it sends there.</summary>
public sealed class SampleApp : WebApplicationFactory<Texts>
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("formpaths-");

    public string ConnectionString => $"Data Source={Path.Combine(_folder.FullName, "orders.db")};Pooling=false";

    public List<string> Commands { get; } = [];

    public Task<Browser> OpenAsync(string path, string culture = "en-US") => new Browser(CreateClient(), culture).OpenAsync(path);

    /// <summary>The first order as a new context reads it.</summary>
    public async Task<Order> ReadAsync()
    {
        await using var db = new OrdersDb(new DbContextOptionsBuilder<OrdersDb>().UseSqlite(ConnectionString).Options);
        return (await db.FindWholeAsync(1))!;
    }

    public void Execute(string sql)
    {
        using var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        new SqliteCommand(sql, connection).ExecuteNonQuery();
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        if (Directory.Exists(_folder.FullName))
            _folder.Delete(recursive: true);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder) => builder
        .UseSetting("ConnectionStrings:Orders", ConnectionString)
        .ConfigureLogging(logging => logging.ClearProviders())
        .ConfigureServices(services => services.ConfigureDbContext<OrdersDb>(options => options.AddInterceptors(new Recorder(Commands))));

    private sealed class Recorder(List<string> commands) : DbCommandInterceptor
    {
        public override ValueTask<DbDataReader> ReaderExecutedAsync(DbCommand command, CommandExecutedEventData eventData, DbDataReader result, CancellationToken cancellationToken = default)
        {
            commands.Add(command.CommandText);
            return new(result);
        }
    }
}

using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Runs statements on one connection. Every hole in an interpolated statement is sent as a parameter, never as SQL.
/// </summary>
internal sealed record Sql(DbConnection Connection, DbTransaction? Transaction, CancellationToken Cancellation)
{
    /// <summary>The statement with a parameter for each value in place of its ellipsis.</summary>
    public static FormattableString ForList<T>(string statement, T[] values) =>
        FormattableStringFactory.Create(
            statement.Replace("…", string.Join(',', values.Select((_, i) => $"{{{i}}}")), StringComparison.Ordinal),
            [.. values]
        );

    public async Task<int> RunAsync(FormattableString statement)
    {
        await using DbCommand command = Command(statement);
        return await command.ExecuteNonQueryAsync(Cancellation);
    }

    public async Task<List<T>> QueryAsync<T>(FormattableString query, Func<DbDataReader, T> row)
    {
        await using DbCommand command = Command(query);
        await using DbDataReader reader = await command.ExecuteReaderAsync(Cancellation);
        var rows = new List<T>();
        while (await reader.ReadAsync(Cancellation))
        {
            rows.Add(row(reader));
        }

        return rows;
    }

    public async Task<long> NumberAsync(FormattableString query) =>
        (await QueryAsync(query, row => row.GetInt64(0)))[0];

    public Task<List<string>> TextsAsync(FormattableString query) => QueryAsync(query, row => row.GetString(0));

    private DbCommand Command(FormattableString statement)
    {
        DbCommand command = Connection.CreateCommand();
        object[] names = [.. Enumerable.Range(0, statement.ArgumentCount).Select(i => $"@p{i}")];
        command.CommandText = string.Format(CultureInfo.InvariantCulture, statement.Format, names);
        command.Transaction = Transaction;
        for (int i = 0; i < names.Length; i++)
        {
            DbParameter parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ((string)names[i], statement.GetArgument(i) ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}

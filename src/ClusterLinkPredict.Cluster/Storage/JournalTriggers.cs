namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// What the database itself does as the journal changes, in the same transaction and whoever writes. It refuses an
/// event whose predecessor is missing: after a failover that lost commits, a coordinator would otherwise write past the
/// gap and believe in results that are gone. And it keeps `last_events` pointing at each job's last event, so that
/// the active jobs are found without reading the others.
/// </summary>
internal static class JournalTriggers
{
    private const string LeavesGap = """
        new.sequence_number > 1 and not exists (
          select 1 from journal where persistence_id = new.persistence_id and sequence_number = new.sequence_number - 1)
        """;

    /// <summary>Format 2 stored this text, from before there were other jobs.</summary>
    private const string GapMessage = "'The database has lost events of this sweep, as in a failover'";

    private const string PointAtNew = """
        insert into last_events values (new.persistence_id, new.ordering, new.manifest, 0)
        on conflict (id) do update set ordering = excluded.ordering, manifest = excluded.manifest,
          progress = case when excluded.manifest = 'active' then last_events.progress else 0 end;
        """;

    private const string PointBeforeOld = """
        delete from last_events where id = old.persistence_id and ordering = old.ordering;
        insert into last_events select persistence_id, ordering, manifest, 0 from journal
          where persistence_id = old.persistence_id order by sequence_number desc limit 1
        on conflict (id) do nothing;
        """;

    private const string Sqlite = $"""
        create trigger refuse_gap before insert on journal when {LeavesGap}
          begin select raise(abort, {GapMessage}); end;
        create trigger follow_insert after insert on journal begin {PointAtNew} end;
        create trigger follow_delete after delete on journal begin {PointBeforeOld} end
        """;

    private const string Postgres = $"""
        create function follow_insert() returns trigger language plpgsql as $$ begin
          if {LeavesGap} then raise exception {GapMessage}; end if;
          {PointAtNew}
          return null;
        end $$;
        create function follow_delete() returns trigger language plpgsql as $$ begin
          {PointBeforeOld}
          return null;
        end $$;
        create trigger follow_insert after insert on journal for each row execute function follow_insert();
        create trigger follow_delete after delete on journal for each row execute function follow_delete()
        """;

    public static string For(Database database) => database is SqliteDatabase ? Sqlite : Postgres;
}

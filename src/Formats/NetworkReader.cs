namespace ElectricalFlow.Formats;

/// <summary>Reads a network in whichever format it has, and applies the options that hold for all of them.</summary>
internal static class NetworkReader
{
    public static NetworkFile Read(TextInput input, ReadOptions options)
    {
        if (options.DemandsFile is not null && options.Sources.Count + options.Sinks.Count > 0)
        {
            throw new InputException(
                "ReadOptions.DemandsFile takes the place of ReadOptions.Sources and ReadOptions.Sinks"
            );
        }

        var description = Sniffer.Describe(input, options, TableShape.Arcs);
        var file = description.Format switch
        {
            FileFormat.Dimacs => DimacsReader.Read(input, options),
            FileFormat.Mtx => MatrixReader.ReadNetwork(description),
            FileFormat.Tntp => TntpReader.Read(description),
            FileFormat.Bk => BkReader.Read(input, options),
            FileFormat.Metis => MetisReader.Read(description, options),
            FileFormat.Matrix => new MatrixTable(description).ReadNetwork(),
            _ => description.Graph?.AsNetwork() ?? EdgeListReader.ReadNetwork(description),
        };
        if (options.NodeCapacitiesFile is { } capacities)
        {
            NodeAmounts.Read(capacities, TableShape.NodeCapacities, description).SetCapacities(file);
        }

        if (options.DemandsFile is { } demands)
        {
            file.Demands = NodeAmounts.Read(demands, TableShape.Demands, description).AsDemands(file);
        }

        CloseZones(file, options.Undirected);
        if (options.Undirected && file.Problem.Arcs.ReverseCapacities.IsEmpty)
        {
            MakeUndirected(file, description);
        }

        var nodes = (file.Names as NumberedNames)?.Declared ?? file.Names.Count;
        var isUndirected =
            options.Undirected || (description.IsUndirected == true && description.Columns.Reverse is null);
        file.Reading = description.Conclude(isUndirected ? "undirected" : DirectionOf(file), nodes, file.ListedCount);
        return file;
    }

    private static string DirectionOf(NetworkFile file)
    {
        var arcs = file.Problem.Arcs;
        var all = Enumerable.Range(0, file.IsPaired || arcs.ReverseCapacities.IsEmpty ? 0 : arcs.Count);
        return all.All(arc => arcs.ReverseCapacities[arc].IsZero) ? "directed"
            : all.All(arc => arcs.ReverseCapacities[arc] == arcs.Capacities[arc]) ? "undirected"
            : "mixed";
    }

    private static void MakeUndirected(NetworkFile file, Description description)
    {
        var arcs = file.Problem.Arcs;
        if (!arcs.LowerBounds.IsEmpty)
        {
            throw new InputException(
                file.Name,
                0,
                "a lower bound needs a direction, so it cannot go with ReadOptions.Undirected"
            );
        }

        if (description.Options.Note is not null && MirroredArcs.All(arcs, _ => true))
        {
            description.Note(
                0,
                "every arc is listed in both directions, so with ReadOptions.Undirected each counts twice"
            );
        }

        arcs.MakeUndirected();
    }

    /// <summary>Only a zone that sends may be left, and only one that receives may be entered.</summary>
    private static void CloseZones(NetworkFile file, bool isUndirected)
    {
        if (file.Zones.Count == 0)
        {
            return;
        }

        var (problem, arcs) = (file.Problem, file.Problem.Arcs);
        var noExit = file.Zones.Where(zone => !(file.Demands?[zone].Sign < 0)).Except(problem.Sources).ToHashSet();
        var noEntry = file.Zones.Where(zone => !(file.Demands?[zone].Sign > 0)).Except(problem.Sinks).ToHashSet();
        bool IsClosed(int from, int to) => noExit.Contains(from) || noEntry.Contains(to);
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            var (tail, head, capacity) = (arcs.Tails[arc], arcs.Heads[arc], arcs.Capacities[arc]);
            arcs.Capacities[arc] = IsClosed(tail, head) ? default : capacity;
            if (isUndirected)
            {
                arcs.ReverseCapacities.Reserve(arcs.Count);
                arcs.ReverseCapacities[arc] = IsClosed(head, tail) ? default : capacity;
            }
        }
    }
}

package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.IntColumn;
import dev.tricolor.lab.workload.graph.PackedGraph;
import java.util.List;

/**
 * Builds a graph from a dump that names objects by address, with 0 for null. An address gets a
 * ticket when it is first mentioned, and the tickets are exchanged for objects at the end.
 */
final class AddressedGraph {
  private final PackedGraph.Builder graph = new PackedGraph.Builder();
  private final IntColumn addressHalves = new IntColumn();
  private final HashIndex tickets = new HashIndex(ticket -> KeyedHash.of(address(ticket)));
  private final IntColumn objectOfTicket = new IntColumn();
  private long missing;
  private boolean isEmpty = true;

  void root(long address) {
    graph.root(ticket(address));
  }

  void field(long address) {
    graph.field(ticket(address));
  }

  /** Ends the object that has the fields given since the last one. */
  void endObject(long address, long bytes) {
    if (address == 0) {
      throw new BadInputException("an object has the address 0");
    }
    int ticket = ticket(address);
    if (objectOfTicket.get(ticket) != Graph.NULL) {
      throw new BadInputException(Quantities.format("a second object at address 0x%x", address));
    }
    objectOfTicket.set(ticket, graph.endObject(bytes));
    isEmpty = false;
  }

  GraphFile finish(Format format, List<String> warnings) {
    if (isEmpty) {
      throw new BadInputException("the dump holds no objects");
    }
    graph.renumber(this::redeem);
    return GraphFile.ofDump(format, graph, missing, warnings);
  }

  private int ticket(long address) {
    if (address == 0) {
      return Graph.NULL;
    }
    int known = tickets.find(KeyedHash.of(address), ticket -> address(ticket) == address);
    if (known >= 0) {
      return known;
    }
    addressHalves.add((int) (address >>> Integer.SIZE));
    addressHalves.add((int) address);
    objectOfTicket.add(Graph.NULL);
    return tickets.addNext();
  }

  private long address(int ticket) {
    return (long) addressHalves.get(2 * ticket) << Integer.SIZE
        | Integer.toUnsignedLong(addressHalves.get(2 * ticket + 1));
  }

  private int redeem(int ticket) {
    int object = objectOfTicket.get(ticket);
    if (object == Graph.NULL) {
      missing++;
    }
    return object;
  }
}

package org.contomo.formats.records.internal;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.contomo.core.internal.Words;
import org.contomo.formats.records.ArrayInfo;
import org.contomo.formats.records.StoredArray;

/**
 * Finds the numeric datasets of an HDF5 file. Only hard links are followed, so no other file is
 * ever opened. The groups are walked here because jHDF's own walk gives up a whole group for one
 * member that it cannot read.
 */
final class Hdf5Tree {
  private static final int SOFT_LINK_ENTRY = 2;

  private final Path path;
  private final Hdf5File file;
  private final boolean matlab;
  private final List<StoredArray> arrays = new ArrayList<>();
  private final Set<Long> groups = new HashSet<>();
  private long objects;

  private Hdf5Tree(Path path, Hdf5File file, boolean matlab) {
    this.path = path;
    this.file = file;
    this.matlab = matlab;
  }

  /** Returns a file's arrays; those of a MAT file in the shape that MATLAB shows. */
  static List<StoredArray> arrays(Path path, boolean matlab) throws IOException {
    try (Hdf5File file = Hdf5File.open(path)) {
      Hdf5Tree tree = new Hdf5Tree(path, file, matlab);
      tree.visitGroup(tree.header(file.root()), "", 0);
      return tree.arrays;
    }
  }

  private ObjectHeader header(long address) throws IOException {
    return file.parse(() -> ObjectHeader.readObjectHeader(file, address));
  }

  private void visitGroup(ObjectHeader group, String prefix, int depth) throws IOException {
    Limits.requireShallow(depth);
    if (!groups.add(group.getAddress())) {
      return;
    }
    Map<String, Long> members = file.parse(() -> members(group));
    objects += members.size();
    Limits.requireFewObjects(objects);
    for (Map.Entry<String, Long> member : members.entrySet()) {
      // MATLAB keeps the contents of cells and objects under #refs# and #subsystem#.
      if (!(matlab && member.getKey().startsWith("#"))) {
        visit(prefix + member.getKey(), member.getValue(), depth);
      }
    }
  }

  private void visit(String name, long address, int depth) {
    try {
      ObjectHeader header = header(address);
      if (header.hasMessageOfType(DataSpaceMessage.class)) {
        file.parse(() -> Hdf5Dataset.of(path, name, header, matlab)).ifPresent(arrays::add);
      } else {
        visitGroup(header, name + "/", depth + 1);
      }
    } catch (IOException e) {
      // Listed all the same, so that a neighbour is never taken for the only array.
      arrays.add(
          StoredArray.of(
              ArrayInfo.of(name, "unreadable", 0),
              () -> {
                throw new IOException(Words.quote(name) + ": " + e.getMessage(), e);
              }));
    }
  }

  private Map<String, Long> members(ObjectHeader group) {
    Map<String, Long> members = new TreeMap<>();
    for (SymbolTableMessage table : group.getMessagesOfType(SymbolTableMessage.class)) {
      ByteBuffer names = new LocalHeap(file, table.getLocalHeapAddress()).getDataBuffer();
      for (long node :
          BTreeV1.createGroupBTree(file, table.getBTreeAddress()).getChildAddresses()) {
        for (SymbolTableEntry entry :
            new GroupSymbolTableNode(file, node).getSymbolTableEntries()) {
          if (entry.getCacheType() != SOFT_LINK_ENTRY) {
            String name = Utils.readUntilNull(names.position(entry.getLinkNameOffset()));
            members.put(name, entry.getObjectHeaderAddress());
          }
        }
      }
    }
    List<LinkMessage> links = new ArrayList<>(group.getMessagesOfType(LinkMessage.class));
    for (LinkInfoMessage info : group.getMessagesOfType(LinkInfoMessage.class)) {
      if (info.getBTreeNameIndexAddress() != Hdf5File.UNDEFINED) {
        FractalHeap heap = new FractalHeap(file, info.getFractalHeapAddress());
        BTreeV2<LinkNameForIndexedGroupRecord> index =
            new BTreeV2<>(file, info.getBTreeNameIndexAddress());
        for (LinkNameForIndexedGroupRecord entry : index.getRecords()) {
          links.add(LinkMessage.fromBuffer(heap.getId(entry.getId()), file.getSuperblock()));
        }
      }
    }
    links.stream()
        .filter(link -> link.getLinkType() == LinkMessage.LinkType.HARD)
        .forEach(link -> members.put(link.getLinkName(), link.getHardLinkAddress()));
    return members;
  }
}

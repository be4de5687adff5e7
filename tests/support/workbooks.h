#pragma once

#include <boost/crc.hpp>

#include <cstdint>
#include <string>
#include <vector>

// Makes small workbooks, for the tests and the fuzzer.
namespace weldtip::tests {

/// Each with its path and its contents.
using ZipParts = std::vector<std::pair<std::string, std::string>>;

/// Stores the parts as they are, by PKWARE's APPNOTE, section 4.3. With a `claimed_size`, each says
/// that it is compressed and unpacks to so many bytes.
inline std::string zip_archive(const ZipParts &parts, std::size_t claimed_size = 0) {
  const auto field = [](std::uint64_t value, int size) {
    std::string bytes;
    for (int i = 0; i < size; ++i, value >>= 8)
      bytes += static_cast<char>(value & 0xFF);
    return bytes;
  };
  std::string files;
  std::string directory;
  for (const auto &[path, contents] : parts) {
    boost::crc_32_type sum;
    sum.process_bytes(contents.data(), contents.size());
    const std::string header = field(20, 4) + field(claimed_size > 0 ? 8 : 0, 6) +
                               field(sum.checksum(), 4) + field(contents.size(), 4) +
                               field(claimed_size > 0 ? claimed_size : contents.size(), 4) +
                               field(path.size(), 2) + field(0, 2);
    directory +=
        "PK\x01\x02" + field(20, 2) + header + field(0, 10) + field(files.size(), 4) + path;
    files += "PK\x03\x04" + header + path + contents;
  }
  return files + directory + "PK\x05\x06" + field(0, 4) + field(parts.size(), 2) +
         field(parts.size(), 2) + field(directory.size(), 4) + field(files.size(), 4) + field(0, 2);
}

/// `tables` is the XML of its sheets.
inline std::string ods_workbook(const std::string &tables) {
  return zip_archive({{"content.xml", "<o:spreadsheet>" + tables + "</o:spreadsheet>"}});
}

/// Each sheet has its name and the XML of its rows. The shared strings are "load" and "cycles", and
/// the styles 1 and 2 are dates, 3 and 4 are percentages, and 5 only writes a per cent sign.
inline std::string xlsx_workbook(const ZipParts &sheets) {
  ZipParts parts{{"xl/workbook.xml", "<workbook>"},
                 {"xl/_rels/workbook.xml.rels",
                  "<Relationships><Relationship Type='a/styles' Target='styles.xml'/>"
                  "<Relationship Type='a/sharedStrings' Target='/xl/strings.xml'/>"},
                 {"xl/strings.xml",
                  "<sst><si><r><t>lo</t></r><r><t>ad</t></r><rPh><t>x</t></rPh></si>"
                  "<si><t>cycles</t></si></sst>"},
                 {"xl/styles.xml",
                  "<styleSheet><numFmt numFmtId='164' formatCode='d-mmm'/>"
                  "<numFmt numFmtId='165' formatCode='[Red]0.0 &quot;MPa&quot;'/>"
                  "<numFmt numFmtId='166' formatCode='0.000%;[Red]-0.000%'/>"
                  "<numFmt numFmtId='167' formatCode='0.00&quot;%&quot;'/>"
                  "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='165'/>"
                  "<xf numFmtId='22'/><xf numFmtId='164'/><xf numFmtId='10'/>"
                  "<xf numFmtId='166'/><xf numFmtId='167'/></cellXfs></styleSheet>"}};
  for (const auto &[name, rows] : sheets) {
    parts[0].second += "<sheet name='" + name + "' r:id='" + name + "'/>";
    parts[1].second += "<Relationship Id='" + name + "' Target='" + name + ".xml'/>";
    parts.emplace_back("xl/" + name + ".xml",
                       "<?xml version='1.0'?><worksheet>" + rows + "</worksheet>");
  }
  parts[0].second += "</workbook>";
  parts[1].second += "</Relationships>";
  return zip_archive(parts);
}

} // namespace weldtip::tests

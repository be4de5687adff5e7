#include "support/tables.h"
#include "support/workbooks.h"

namespace weldtip::tests {
namespace {

TEST_F(Tables, WorkbooksGiveWhatTheirCellsShow) {
  const std::string header = "<row r='3'><c r='B3' t='s'><v>0</v></c><c t='s'><v>1</v></c>"
                             "<c t='inlineStr'><is><t>run-out</t></is></c></row>";
  const auto sheet = [&](const std::string &cell, const std::string &end = "") {
    return header + "<row><c/>" + cell + "<c><v>61000</v></c></row>" +
           "<row r='7'><c r='B7'><v>80</v></c><c><f>2*10^6</f><v>2000000</v></c><c "
           "t='b'><v>1</v></c></row>" +
           end;
  };
  const std::string tests = sheet("<c><v>200.001</v></c>");
  const std::string other = sheet("<c><v>9</v></c>");
  const std::string numbers = "<row><c><v>1</v></c></row>";
  expect_tests({{xlsx_workbook({{"A", tests}})},
                {xlsx_workbook({{"A", numbers}, {"B", tests}}), "the sheet 'B' is read"},
                {xlsx_workbook({{"A", other}, {"B", tests}}), "", {"Sheet=b"}},
                {xlsx_workbook({{"A", other}, {"B", tests}}), "", {"Sheet=2"}}});
  EXPECT_THAT(
      read_tests({xlsx_workbook({{"A", header + "<row><c/><c><v>200</v></c><c><v>5</v></c></row>"
                                                "<row hidden='1'><c/><c/><c><v>6</v></c></row>"
                                                "<mergeCell ref='B4:B5'/>"}})}),
      testing::ElementsAre(200, 5, 200, 6));
  EXPECT_THAT(store->plugin_warnings(),
              testing::ElementsAre(HasSubstr("merged"), HasSubstr("hidden")));
  EXPECT_EQ(read_tests({read_file(source("tests/fuzz/seeds/tests.xlsx"))}).size(), 22U);

  const auto ods = [](const std::string &cell) {
    return ods_workbook(
        "<t:table t:name='A'><t:table-row><t:table-cell><o:annotation><x:p>a</x:p></o:annotation>"
        "<x:p>load<x:s/>[<x:span>MPa</x:span>]</x:p></t:table-cell><t:table-cell><x:p>N</x:p></"
        "t:table-cell>"
        "</t:table-row><t:table-row t:number-rows-repeated='2'><t:table-cell "
        "t:number-columns-repeated='2' " +
        cell +
        "</t:table-cell><t:table-cell t:number-columns-repeated='16000'/></t:table-row>"
        "<t:table-row t:number-rows-repeated='1048000'><t:table-cell/></t:table-row></t:table>");
  };
  EXPECT_THAT(read_tests({ods("o:value-type='float' o:value='75'><x:p>80</x:p>")}),
              testing::ElementsAre(75, 75, 75, 75));

  expect_refused(
      {{xlsx_workbook({{"A", other}, {"B", tests}}), "The sheets 'A', 'B' each hold"},
       {xlsx_workbook({{"A", tests}}), "Set Sheet to one of 'A'", {"Sheet=B"}},
       {xlsx_workbook({{"A", sheet("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>")}}),
        "t.csv:4: '#DIV/0!'"},
       {xlsx_workbook({{"A", sheet("<c><f>1+1</f><v/></c>")}}), "a formula without its value"},
       {xlsx_workbook({{"A", sheet("<c s='1'><v>45413.5</v></c>")}}),
        "'2024-05-01 12:00:00' under"},
       {xlsx_workbook({{"A", sheet("<c s='2'><v>45413</v></c>")}}), "It is a date"},
       {xlsx_workbook({{"A", sheet("<c t='s'><v>7</v></c>")}}), "is damaged"},
       {xlsx_workbook({{"A", tests}}).substr(0, 700), "is damaged"},
       {ods("o:value-type='float' o:value='0' c:value-type='error'><x:p>Err:502</x:p>"),
        "'#VALUE!'"},
       {zip_archive({{"a.csv", "load,cycles\n"}}), "no .xlsx or .ods workbook"},
       {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "the old .xls format"},
       {"load,cycles\n1,2\n", "no workbook", {"Sheet=A"}}},
      [&](const Case &own) { read_tests(own); });
}

// A strain of 0.035 % is 70 MPa at a modulus of 200,000 MPa.
TEST_F(Tables, PerCentIsAppliedOnce) {
  using Values = std::array<std::string, 3>;
  const Values fractions{"0", "0.00035", "5e-5"};
  const auto xlsx = [](const std::string &heading, const std::string &style, const Values &values) {
    std::string rows = "<row><c t='inlineStr'><is><t>" + heading + "</t></is></c></row>";
    for (const std::string &value : values)
      rows += "<row><c s='" + style + "'><v>" + value + "</v></c></row>";
    return xlsx_workbook({{"A", rows}});
  };
  const auto ods = [&](const std::string &heading) {
    std::string rows =
        "<t:table-row><t:table-cell><x:p>" + heading + "</x:p></t:table-cell></t:table-row>";
    for (const std::string &value : fractions)
      rows += "<t:table-row><t:table-cell o:value-type='percentage' o:value='" + value +
              "'/></t:table-row>";
    return ods_workbook("<t:table t:name='A'>" + rows + "</t:table>");
  };
  const Settings modulus{"Scale=200000"};
  const std::string converted = "converted from % to a plain strain";
  const std::string as_fractions = "are read as fractions";
  expect_histories({{xlsx("strain [%]", "3", fractions), converted, modulus},
                    {xlsx("strain [%]", "4", fractions), converted, modulus},
                    {xlsx("strain [%]", "5", {"0", "0.035", "0.005"}), converted, modulus},
                    {xlsx("strain [%]", "3", fractions), "", {"Scale=2000"}},
                    {xlsx("strain", "3", fractions), as_fractions, modulus},
                    {ods("strain [%]"), converted, modulus},
                    {ods("strain"), as_fractions, modulus},
                    {"strain [%]\n0%\n0.035%\n0.005\n", converted, modulus},
                    {"time;strain\ns;%\n0;0 %\n1;0,035 %\n2;0,005 %\n", converted, modulus},
                    {"Unit: %\nstrain\n0%\n0.035%\n0.005%\n", converted, modulus},
                    {"strain\n0%\n0.035%\n0.005%\n", as_fractions, modulus},
                    {"load\n0%\n50%\n25%\n", as_fractions, {"Scale=140"}}});
  expect_refused({{xlsx("strain [mm/m]", "3", fractions), "is a percentage", modulus},
                  {"stress [MPa]\n0\n70%\n", "t.csv:3: '70%' is a percentage"}},
                 [&](const Case &own) { load("History", own); });
  expect_read(
      {{xlsx_workbook(
            {{"A", "<row><c t='inlineStr'><is><t>range [%]</t></is></c><c t='s'><v>1</v></c></row>"
                   "<row><c s='3'><v>0.00035</v></c><c><v>10</v></c></row>"}}),
        converted, modulus}},
      [&](const Case &own) {
        EXPECT_NEAR(load("Spectrum", own).cycles().largest_range(), 70, 1e-9);
      });
}

} // namespace
} // namespace weldtip::tests

// What the numbers of a history, a spectrum or a table of tests are taken to mean.

#include "support/tables.h"

namespace weldtip::tests {
namespace {

TEST_F(Tables, AnyColumnOfAHistoryCanBeChosen) {
  const std::string rows = "\n0,0,1\n1,70,1\n2,10,1\n";
  expect_histories(
      {{"Time [s],SG1 [MPa],SG2 [MPa]" + rows, "", {"Column=SG1 [MPa]"}},
       {"Time [s],SG1 [MPa],SG2 [MPa]" + rows, "", {"Column=sg1"}},
       {"Time,SG(2),SG(1)" + rows, "", {"Column=SG(2)"}},
       {"Time,Mod1/ai0,Mod2/ai0" + rows, "", {"Column=Mod1/ai0"}},
       {"t/s,Stress/MPa,x" + rows, "", {"Column=Stress/MPa"}},
       {"Zeit,Tr\xE4ger [MPa],x" + rows, "", {"Column=Tr\u00E4ger"}},
       {"Time,Gauge (left),Gauge (right)" + rows, "'left' is no unit", {"Column=Gauge (left)"}},
       {"t,\xC1\xE0\xEB\xEA\xE0,x" + rows, "", {"Column=\u0411\u0430\u043B\u043A\u0430"}},
       {"Time,tie bar,x" + rows, "", {"Column=tie bar"}},
       {"Time,Stress [MPa],Force [kN]" + rows, "is taken from the column 'Stress'"},
       {"Time,\"a, b\",c" + rows, "", {"Column roles=load = a, b"}},
       {"Channels,2\n\nTime,a,b" + rows, "", {"Column=2"}},
       {rows, "", {"Column=2"}},
       // A heading comes before a number.
       {"Time,3,4" + rows, "", {"Column=3"}},
       {"0,1,2" + rows, "", {"Column=1"}},
       {"Time,SG1 [MPa],RH [%]" + rows, "is taken from the column 'SG1'"},
       {"  0.0e+00  0.0e+00\n  1.0e+00  7.0e+01\n  2.0e+00  1.0e+01\n", "no names"},
       {",0\n0,0.0\n1,70.0\n2,10.0\n", "no names"},
       {"0,0\n70,0\n10,0\n", "", {"Decimal mark=comma"}},
       {"time stress\n2024-05-01 10:00:00 0\n2024-05-01 10:00:01 70\n2024-05-01 10:00:02 10\n"},
       {"\"TOA5\",\"site\"\n\"TIMESTAMP\",\"RECORD\",\"SG1\"\n\"TS\",\"RN\",\"MPa\"\n\"\",\"\","
        "\"Smp\"\n"
        "\"2024-05-01 23:59:59\",0,0\n\"2024-05-02 00:00:00\",1,70\n\"2024-05-02 "
        "00:00:00.5\",2,10\n",
        "",
        {"Column=SG1"}},
       {"CHANNELS: 2\n\nTime\tSG1\ns\tMPa\ndt =5 ms\tdt =5 "
        "ms\n\n0,00\t0,00\n1,00\t70,00\n2,00\t10,00\n"}});
}

TEST_F(Tables, LoadsAreConvertedOnce) {
  const std::string ksi = "\n0\n10.1526\n1\n";
  const std::string microstrain = "\n0\n339.8\n50\n";
  expect_histories({{"stress [ksi]" + ksi, "converted from ksi to MPa"},
                    {"# stress [ksi]" + ksi, "converted from ksi"},
                    {"# SG 1 [ksi]" + ksi, "converted from ksi"},
                    {"stress\n# ksi" + ksi, "converted from ksi"},
                    {"Units,s,ksi\ntime,stress\n0,0\n1,10.1526\n2,1\n", "converted from ksi"},
                    {"Unit: ksi\nstress" + ksi, "converted from ksi"},
                    {"stress,unit\n0,ksi\n10.1526,ksi\n1,ksi\n", "converted from ksi"},
                    {"SG1" + ksi, "converted from ksi", {"Column=SG1 [ksi]"}},
                    {"stress [ksi]" + ksi, "converted from ksi", {"Scale=-1"}},
                    {"stress [ksi]" + ksi, "", {"Scale=6.895"}},
                    {"# stress [ksi]" + ksi, "", {"Scale=6.895"}},
                    {"stress [Pa]\n0\n35e6\n1\n", "Check that Scale holds", {"Scale=2e-6"}},
                    {"# converted from ksi\n0\n70\n10\n", "line 1 mentions ksi"},
                    {"# yield strength 50 ksi\n0\n70\n10\n"},
                    {"force [kN]\n0\n7\n1\n", "", {"Scale=10"}},
                    {"strain [\u00B5m/m]" + microstrain, "", {"Scale=0.206"}},
                    {"strain [\u00B5\u03B5]" + microstrain, "as Young's modulus", {"Scale=206000"}},
                    {"strain [-]\n0\n3.398e-4\n5e-5\n", "", {"Scale=206000"}}});
  expect_read({{"0\n3e-4\n0\n", "for a strain, set Scale"}, {"Strain" + microstrain, "Set Scale"}},
              [&](const Case &own) { load("History", own); });
}

TEST_F(Tables, RowNamesBesideALoneColumnAreNoPartOfItsNumbers) {
  expect_histories({{"\"stress\"\n\"1\",0\n\"2\",70\n\"3\",10\n"},
                    {"\"stress\"\n\"1\";0,0\n\"2\";70,0\n\"3\";10,0\n"},
                    {"\"stress\"\n\"1\" 100\n\"2\" 170\n\"3\" 110\n"},
                    {"\"stress\"\n\"0,0\"\n\"70,0\"\n\"10,0\"\n"}});
}

TEST_F(Tables, FootnoteOnUnitsOrAmplitudesIsNamed) {
  const std::string history = "time,stress\n0,0\n1,70\n2,10\n";
  expect_histories({{history + "# unit: ksi\n", "line 5 mentions ksi"},
                    {history + "\nAll stresses in ksi\n", "line 6 mentions ksi"},
                    {history + "# in MPa, of a steel of 50 ksi\n"}});
  const std::string tests = "stress,cycles,run-out\n200,61000,0\n80,2e6,1\n";
  expect_tests({{tests + "# in ksi\n", "line 4 mentions ksi"},
                {tests + "# Stresses are amplitudes.\n", "line 4 speaks of amplitudes"}});
}

TEST_F(Tables, RowsThatAreNoPointsOfAHistoryAreCounted) {
  const std::string overlap = "time,stress\n0,0\n2,70\n1,500\n3,10\n";
  expect_histories(
      {{"time,stress\n0,NaN\n1,0\n2,70\n3,\n4,10\n", "are skipped: 2, from line 2"},
       {"stress\n0\n#N/A\n70\n10\n", "are skipped: 1, at line 3", {"Gaps=skip errors too"}},
       {"time,stress\n0,0\n1,70\n2,10\n\nMax,70\nMin,0\nMean,27\nStd dev,38\n",
        "skipped: 4, from line 6"},
       {"time stress\n0 0\n1 70\n2 10\nThe run ended on the first of May at 10:15.\n",
        "skipped: 1"},
       {"time,stress,\n0,0,\n1,70,\n2,10,\n,70,max\n\n,26\n", "skipped: 2, from line 5"},
       {"Time,SG1\ns,MPa\nSerial,12345\n0,0\n1,70\n2,10\n3,NaN\n4,\n",
        "metadata above the first time"},
       {"Time\tSG1\ns\tMPa\n4800 Hz\t4800 Hz\n0\t0\n1\t70\n2\t10\n", "skipped: 1, at line 3"},
       {"stress\n0\n\"\"\n70\n10\n", "skipped: 1, at line 3"},
       {"phase,stress\nmin,0\nmax,70\nmin,10\n"},
       {"time,gauge,stress\n0,A,0\n0,B,5\n1,A,70\n1,B,5\n2,A,10\n",
        "skipped: 2",
        {"Only rows=gauge=A"}},
       {overlap, "runs back are skipped: 1, at line 4", {"Time running back=skip"}},
       {"time,stress\n0,0\n1,70\n0,10\n", "runs back", {"Time running back=count"}},
       {"time,stress\n0,0\n0,70\n1,10\n", "does not ascend"},
       {"time,stress\n2,0\n1,70\n0,10\n", "descends throughout"},
       {"time,stress\n23:59:59,0\n00:00:00,70\n00:00:01,10\n"},
       {"date,time,stress\n31.01.2024,10:00,0\n01.02.2024,09:00,70\n01.02.2024,09:30,10\n"},
       {"time,stress\n11:59:59 AM,0\n12:59:59 PM,70\n1:00:00 PM,10\n"},
       {"time;stress\n999;0\n1.000;70\n1.001;10\n"}});
  expect_refused(
      {{overlap, "t.csv:4: The time runs back"},
       {"time,stress\n2024-05-01,0\n2024-05-02,70\n2024-04-30,0\n", "t.csv:4: The time runs back"},
       {"time,gauge,stress\n0,A,0\n0,B,5\n1,A,70\n",
        "t.csv:3: The rows are of more than one gauge"},
       {"time,where,stress\n0,web,0\n0,face,5\n1,web,70\n", "`Only rows = where = web`"},
       {"channel,stress\nA,0\nB,5\nA,70\n", "t.csv:4: The rows are of more"},
       {"time,stress\n0,0\n1,70\nPeak,70\n", "t.csv:4: 'Peak' under 'time'"},
       {"time,stress\nSerial,12345\n0,0\n1,70\n", "t.csv:2: This row has no time"},
       {"stress\n0\n70\n\nMax\n70\n", "t.csv:5: The line holds no number"},
       {"stress,unit\n0,ksi\n70,MPa\n", "t.csv:3: The unit changes"},
       {"stress\n0\nNaN\n70\n", "t.csv:3: 'NaN'", {"Gaps=refuse"}},
       {"time,Strain [-]\n0,0\n1,3e-4\n", "Set Scale to Young's modulus"},
       {"time,SG1\ns,microstrain\n0,0\n1,300\n", "Set Scale to Young's modulus"},
       {"time,load\ns,kN\n0,0\n1,300\n", "is in kN"},
       {"time,a,b\n0,0,0\n1,70,70\n", "The columns are 'time', 'a', 'b'. Set Column"},
       {"time,a,b\n0,0,0\n1,70,70\n", "No column is '4'", {"Column=4"}},
       {"time,SG(1),SG(2)\n0,0,0\n1,70,70\n", "Two columns", {"Column=SG"}},
       {"time,stress\n0,0\n1,70\n", "no use for the role 'tme'", {"Column roles=tme=1"}}},
      [&](const Case &own) { load("History", own); });
}

TEST_F(Tables, ASpectrumMayGiveItsCyclesInAnyWay) {
  expect_read({{"stress amplitude,mean stress,n\n35,45,1000\n", "is doubled"},
               {"Smax,R,cycles\n80,0.125,1000\n", "is a maximum"},
               {"max [ksi],min,cycles [10^3]\n11.603,1.4504,1\n", "from ksi"},
               {"range [GPa],mean [MPa],cycles\n0.07,45,1000\n", "from MPa", {"Scale=1000"}},
               {",event,min,max,count\n0,lift,10,80,1000\n,Total,,,1000\n", "summaries"}},
              [&](const Case &own) {
                const Cycles spectrum = load("Spectrum", own).cycles();
                EXPECT_NEAR(spectrum.largest_range(), 70, 0.01);
                EXPECT_NEAR(spectrum.peak(), 80, 0.01);
              });
}

TEST_F(Tables, TestsHaveTheirUsualHeadings) {
  const std::string ranges = "\n200,61000,0\n80,2000000,1\n";
  const std::string amplitudes = "\n100,61000,0\n40,2000000,1\n";
  expect_tests(
      {{"Stress range S [MPa],Cycles N [-],run-out" + ranges},
       {"Stress range (MPa),Cycles (N),Runout?" + ranges},
       {"\u0394\u03C3 [N/mm\u00B2],Number of cycles to failure,censored" + ranges},
       {"Stress amplitudes\nstress,cycles,run-out" + ranges, "line 1 speaks of amplitudes"},
       {"S,N,f [Hz]\n200,6.1x10^4,10\n80,>2 \u00D7 10^6,10\n"},
       {"delta_S_MPa,N_f,RO" + ranges},
       {"Stress S [Mpa],Nf,run-out" + ranges, "is read as the range"},
       {"stress amplitude [MPa],cycles,run-out" + amplitudes, "is doubled"},
       {"Stress (amplitude),cycles,run-out" + amplitudes, "is doubled"},
       {"Stress,Cycles,run-out\namplitude [MPa],to failure," + amplitudes, "is doubled"},
       {"sigma_a,N,run-out" + amplitudes, "is doubled"},
       {"a,b,c" + amplitudes, "is doubled", {"Column roles=amplitude=a, cycles=2, run-out=c"}},
       {"stress,cycles,run-out" + amplitudes, "is doubled", {"Column roles=amplitude=stress"}},
       {"stress ratio,maximum stress,cycles,run-out\n0.5,400,61000,0\n-1,40,2e6,1\n", "a maximum"},
       {"Smax,Smin,cycles,run-out\n220,20,61000,0\n0,-80,2e6,1\n"},
       {"Force range [kN],stress range,cycles,run-out\n9,200,61000,0\n4,80,2e6,1\n", "is not used"},
       {"range [ksi],life [kcycles],run-out\n29.0075,61,0\n11.603,2000,1\n", "from ksi"},
       {"range,cycles [10^6],run-out\n200,0.061,0\n80,2.000,1\n", "from 10^6"},
       {"stress range cycles run-out\n200 61000\n80 2000000 RO\n"},
       {"stress range,cycles\n200,\"61,000\"\n80,\">2,000,000\"\n"},
       {"load;cycles\n200;61.000\n80;2000000+\n", "", {"Decimal mark=comma"}},
       {"id,load,cycles\nA,200,61000\nB,80,>2e6\nAverage,140,1030500\n", "summaries"},
       {"series,load,cycles\n1,200,61000\n2,9,9\n1,80,>2e6\n",
        "skipped: 1",
        {"Only rows=series=1"}}});
  // Without a joint, the curve keeps the table's unit.
  EXPECT_THAT(read_tests({"load [ksi],cycles,thickness\n29,61000,8\n"}, {}),
              testing::ElementsAre(29, 61000));
}

TEST_F(Tables, RunOutsHaveTheirUsualMarks) {
  const auto marked = [](const std::string &heading, const std::string &failure,
                         const std::string &run_out) {
    return "load,cycles," + heading + "\n200,61000," + failure + "\n80,2000000," + run_out + "\n";
  };
  expect_tests(
      {{marked("run-out", "", "RO")},
       {marked("runout", "False", "True")},
       {marked("status", "Failure", "RunOut")},
       {marked("Result", "weld toe", "no failure")},
       {marked("failed", "1", "0")},
       {marked("Fracture", "yes", "no")},
       {marked("event", "1", "0"), "", {"Column roles=failed=event"}},
       {marked("note", "toe", "run-out"), "a remark says so: 1"},
       {marked("Crack site", "root", "Run out (stopped)"), "a remark says so: 1"},
       {marked("status", "Failure", "RunOut"), "a remark", {"Label columns=status"}},
       {marked("", "", "RO"), "a remark"},
       {marked("remarks", "retest of a run-out", "RO"), "line 2 says 'retest of a run-out'"},
       {"specimen,load,cycles\nRO-1,200,61000\nRO-2,80,2000000 (RO)\n"}});
  expect_read({{"load,cycles\n200,61000\n80,2e6\n70,2e6\n", "2 tests end at exactly 2000000"},
               {marked("Failure location", "toe", "-"), "with nothing under 'Failure location'"}},
              [&](const Case &own) { read_tests(own); });
  expect_refused({{marked("status", "1", "0"), "t.csv:2: '1' does not say"},
                  {marked("failed", "x", ""), "t.csv:3: Other rows are marked as failures"},
                  {marked("intact", "no", "yes"), "'intact' may mark the run-outs"},
                  {marked("thicknes", "8", "9"), "no numeric parameter"},
                  {"load,cycles,run-out\n80,>2e6,0\n", "both as a run-out and as a failure"},
                  {"max stress,cycles\n200,61000\n", "in one way"},
                  {"range,amplitude,cycles\n200,200,61000\n", "both 200 and 400"},
                  {"stress ratio,cycles\n0,61000\n", "The columns are 'stress ratio', 'cycles'"},
                  {"load,log N\n200,4.8\n", "No line has the headings"}},
                 [&](const Case &own) { read_tests(own); });
}

} // namespace
} // namespace weldtip::tests

#pragma once

// The citations that a report lists. doc/bibliography.md says how each work was used.
namespace weldtip::sources {

inline constexpr const char *amestoy_1992 =
    "Amestoy 1992: M. Amestoy, J. B. Leblond, Crack paths in plane situations II. Int. J. Solids "
    "Struct. 29, 465–501.";
inline constexpr const char *astm_e739 =
    "ASTM E739: Statistical analysis of linear or linearized stress-life and strain-life fatigue "
    "data. doi:10.1520/E0739-10R15";
inline constexpr const char *astm_e1049 = "ASTM E1049: Standard practices for cycle counting in "
                                          "fatigue analysis. doi:10.1520/E1049-85R17";
inline constexpr const char *bell_1991 =
    "Bell 1991: R. Bell, O. Vosikovsky, Fatigue life prediction of welded joints for offshore "
    "structures under variable amplitude loading. Proc. 10th Int. Conf. Offshore Mechanics and "
    "Arctic Engineering, 385–393.";
inline constexpr const char *bs_7910 =
    "BS 7910: Guide to methods for assessing the acceptability of flaws in metallic structures.";
inline constexpr const char *cotterell_1980 =
    "Cotterell 1980: B. Cotterell, J. R. Rice, Slightly curved or kinked cracks. Int. J. Fract. "
    "16, 155–169.";
inline constexpr const char *din_50100 = "DIN 50100: Load controlled fatigue testing.";
inline constexpr const char *dnv_c203 =
    "DNV-RP-C203: Fatigue design of offshore steel structures (2016).";
inline constexpr const char *dowling_1976 =
    "Dowling 1976: N. E. Dowling, J. A. Begley, Fatigue crack growth during gross plasticity and "
    "the J-integral. ASTM STP 590, 82–103.";
inline constexpr const char *eurocode_3 =
    "Eurocode 3: EN 1993-1-9:2005, Design of steel structures, Fatigue.";
inline constexpr const char *frank_tests =
    "Frank 2011 and 2013: D. Frank, H. Remes, J. Romanoff, tests of stake welds, as recorded by C. "
    "Deng and others (2025), A Dataset of Fatigue Properties for Welded Joints. "
    "doi:10.6084/m9.figshare.29254265.v2";
inline constexpr const char *gallo_2018 =
    "Gallo 2018: P. Gallo, M. Guglielmo, J. Romanoff, H. Remes, Influence of crack tip plasticity "
    "on fatigue behaviour of laser stake-welded T-joints made of thin plates. Int. J. Mech. Sci. "
    "136, 112–123.";
inline constexpr const char *goldstein_1974 =
    "Goldstein 1974: R. V. Goldstein, R. L. Salganik, Brittle fracture of solids with arbitrary "
    "cracks. Int. J. Fract. 10, 507–523.";
inline constexpr const char *golos_2000 =
    "Golos 2000: K. Golos, B. Wasiluk. Int. J. Fract. 102, 341–353.";
inline constexpr const char *haibach_1970 =
    "Haibach 1970: E. Haibach, report TM 50/70. LBF, Darmstadt.";
inline constexpr const char *hou_1994 =
    "Hou 1994: C. Y. Hou, N. Chen, F. V. Lawrence, Computer simulation of weldment fatigue life. "
    "Report, College of Engineering, University of Illinois at Urbana-Champaign.";
inline constexpr const char *iiw = "IIW: A. Hobbacher, Recommendations for Fatigue Design of "
                                   "Welded Joints and Components, 2nd edition (2016).";
inline constexpr const char *irwin_1960 =
    "Irwin 1960: G. R. Irwin. Proc. 7th Sagamore Ordnance Materials Conference, 4, 63–78.";
inline constexpr const char *jcss =
    "JCSS: Joint Committee on Structural Safety, Probabilistic Model Code, part 3, Fatigue models "
    "for metallic structures.";
inline constexpr const char *lazzarin_2001 =
    "Lazzarin 2001: P. Lazzarin, R. Zambardi. Int. J. Fract. 112, 275–298.";
inline constexpr const char *livieri_2005 =
    "Livieri 2005: P. Livieri, P. Lazzarin. Int. J. Fract. 133. doi:10.1007/s10704-005-4043-3";
inline constexpr const char *masing_1926 =
    "Masing 1926: G. Masing, Eigenspannungen und Verfestigung beim Messing. Proc. 2nd Int. "
    "Congress for Applied Mechanics, Zürich, 332–335.";
inline constexpr const char *miner_1945 = "Miner 1945: M. A. Miner, Cumulative damage in fatigue. "
                                          "J. Appl. Mech. 12, A159–A164. doi:10.1115/1.4009458";
inline constexpr const char *newman_1981 =
    "Newman 1981a: J. C. Newman, A crack-closure model for predicting fatigue crack growth under "
    "aircraft spectrum loading. ASTM STP 748, 53–84.";
inline constexpr const char *newman_raju_1981 =
    "Newman 1981b: J. C. Newman, I. S. Raju, An empirical stress-intensity factor equation for the "
    "surface crack. Eng. Fract. Mech. 15, 185–192. doi:10.1016/0013-7944(81)90116-8";
inline constexpr const char *paris_1963 =
    "Paris 1963: P. Paris, F. Erdogan, A critical analysis of crack propagation laws. J. Basic "
    "Eng. 85, 528–533. doi:10.1115/1.3656900";
inline constexpr const char *peterson_1959 =
    "Peterson 1959: R. E. Peterson, Notch sensitivity, in Metal Fatigue. McGraw-Hill.";
inline constexpr const char *rice_1968 =
    "Rice 1968: J. R. Rice, A path independent integral and the approximate analysis of strain "
    "concentration by notches and cracks. J. Appl. Mech. 35, 379–386. doi:10.1115/1.3601206";
inline constexpr const char *shen_1991 =
    "Shen 1991: G. Shen, G. Glinka, Weight functions for a surface semi-elliptical crack in a "
    "finite thickness plate. Theor. Appl. Fract. Mech. 15, 247–255. "
    "doi:10.1016/0167-8442(91)90023-D";
inline constexpr const char *sonsino_2009 =
    "Sonsino 2009: C. M. Sonsino. Frattura ed Integrità Strutturale 9, Table 1.";
inline constexpr const char *tada_2000 =
    "Tada 2000: H. Tada, P. C. Paris, G. R. Irwin, The Stress Analysis of Cracks Handbook, 3rd "
    "edition. ASME Press. doi:10.1115/1.801535";
inline constexpr const char *wang_1995 =
    "Wang 1995: X. Wang, S. B. Lambert. Eng. Fract. Mech. 51, 517–532.";
inline constexpr const char *willoughby_1989 =
    "Willoughby 1989: A. A. Willoughby, T. G. Davey, Plastic collapse in part-wall flaws in "
    "plates. ASTM STP 1020, 390–409.";
inline constexpr const char *yau_1980 = "Yau 1980: J. F. Yau, S. S. Wang, H. T. Corten. J. Appl. "
                                        "Mech. 47, 335–341. doi:10.1115/1.3153665";

} // namespace weldtip::sources

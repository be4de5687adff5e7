cmake_minimum_required(VERSION 3.20)
project(WeldtipExamples LANGUAGES CXX)

find_package(Weldtip REQUIRED)
weldtip_add_plugin(plain mode_mixity.cc k_series.cc bilinear.cc)
weldtip_add_plugin(on_deal_ii WITH_DEAL_II plate_with_hole.cc area_change.cc)

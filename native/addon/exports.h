#pragma once

#include <napi.h>

namespace thundering {

// Each adds one family of functions, which an addon.ts under lib/ describes.
void exportFills(Napi::Env env, Napi::Object exports);
void exportCard(Napi::Env env, Napi::Object exports);
void exportCardStreams(Napi::Env env, Napi::Object exports);
void exportMonteCarlo(Napi::Env env, Napi::Object exports);

}  // namespace thundering

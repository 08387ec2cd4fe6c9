// Runs in every runtime under test, as text, so it imports nothing.

export async function webSha256(array) {
  // Bun 1.3 may exit while it waits for nothing but a digest.
  const timer = setTimeout(() => {}, 100_000);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', array));
  clearTimeout(timer);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Uses each part of the package, and gives the back end and a digest of each part's values. */
export async function probe(
  { api, adapters, montecarlo },
  { seed, length, distributionLength, distributions, variantLength, variants },
  sha256,
) {
  const rng = () => api.createRng(42);
  const drawn = (draw) => Float64Array.from({ length: 1000 }, draw);
  const digests = {
    words: await sha256(rng().fill(new Uint32Array(4096))),
    derived: api.createRng('héllo 世界').derive('worker-3').key,
    bank: await sha256(rng().streams({ count: 100 }).fill(new Float32Array(length))),
    threads: await sha256(
      await rng().fillAsync(new Float64Array(length), undefined, { threads: 2 }),
    ),
  };

  const chunks = [];
  for await (const chunk of rng().reader({ type: 'uint32', length: 1e5, chunkLength: 3e4 })) {
    chunks.push(await sha256(chunk.slice()));
  }
  digests.reader = chunks.join();

  for (const [index, [kind, parameters, type]] of distributions.entries()) {
    const distribution = api[kind](...parameters);
    const label = `${index}: ${kind} as ${type}`;
    digests[label] = await sha256(
      api.createRng(seed).fill(new globalThis[type](distributionLength), distribution),
    );
  }
  for (const [index, [copy, type]] of variants.entries()) {
    digests[`variant ${index}`] = await sha256(
      api.createRng(seed).fill(new globalThis[type](variantLength), copy),
    );
  }
  digests.shuffledRange = await sha256(
    Float64Array.from(
      [1, 7, 64, 65, 1e9, 2 ** 32 + 1, 2 ** 53 - 1].flatMap((n) => {
        const order = rng().shuffledRange(n);
        return [...order.slice(0, 50), ...order.slice(-50), order.indexOf(n - 1)];
      }),
    ),
  );
  const single = rng();
  const draws = {
    normal: () => single.normal(),
    int: () => single.int(1, 6),
    logits: () => single.choice(3, { logits: [single.float(), 0, -2] }),
    zipf: () => single.zipf(1.1, 99),
    gamma: () => single.draw(api.gamma(2)),
  };
  for (const [name, draw] of Object.entries(draws)) digests[name] = await sha256(drawn(draw));

  const random = adapters.asMathRandom(rng());
  digests.adapter = await sha256(drawn(() => random()));
  const job = { seed: 42, threads: 2 };
  digests.pi = (await montecarlo.estimatePi({ ...job, draws: length })).estimate;
  const terms = { type: 'call', spot: 100, strike: 105, rate: 0.05, volatility: 0.2, maturity: 1 };
  digests.option = (
    await montecarlo.priceEuropeanOption({ ...job, ...terms, paths: length })
  ).price;
  const model = (each, input) => [each.draw(input), each.bool()];
  const simulated = await montecarlo.simulate(model, {
    seed: 42,
    trials: 1000,
    input: api.gamma(2),
  });
  digests.simulate = JSON.stringify([simulated.summary, simulated.sums, simulated.inputDigest]);

  return { backend: rng().backend, digests };
}

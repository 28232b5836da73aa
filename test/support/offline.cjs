// Loaded into every thread with --require: no connection, look-up or datagram leaves, and each attempt is written down.
const { appendFileSync } = process.getBuiltinModule('node:fs');
const [dgram, dns, net] = ['dgram', 'dns', 'net'].map((name) => process.getBuiltinModule(name));

function refuse(owner, name) {
  owner[name] = () => {
    appendFileSync(process.env.NETWORK_ATTEMPTS, `${name}\n`);
    throw new Error(`${name} was called, and this program must stay offline.`);
  };
}

refuse(net.Socket.prototype, 'connect');
refuse(dgram.Socket.prototype, 'send');
for (const owner of [dns, dns.promises]) for (const name of ['lookup', 'resolve']) refuse(owner, name);

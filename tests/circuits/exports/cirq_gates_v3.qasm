// Generated from Cirq v1.7.0

OPENQASM 3.0;
include "stdgates.inc";


// Qubits: [q(0), q(1), q(2)]
qubit[3] q;


rx(pi*0.3) q[0];

// Gate: ISWAP**0.5
cx q[0],q[1];
h q[0];
cx q[1],q[0];
t q[0];
cx q[1],q[0];
tdg q[0];
h q[0];
cx q[0],q[1];

// Gate: CCZ
h q[2];
ccx q[0],q[1],q[2];
h q[2];

id q[0];

// Gate: H**0.4
ry(pi*0.25) q[1];
rx(pi*0.4) q[1];
ry(pi*-0.25) q[1];

sxdg q[0];

// Gate: CZ**0.3
u3(pi*0.5,0,pi*0.4331095432) q[1];
u3(pi*0.5,0,pi*1.9331095432) q[2];
sx q[1];
cx q[1],q[2];
rx(pi*0.35) q[1];
ry(pi*0.5) q[2];
cx q[2],q[1];
sxdg q[2];
s q[2];
cx q[1],q[2];
u3(pi*0.5,pi*0.7168904568,pi*1.0) q[1];
u3(pi*0.5,pi*1.2168904568,pi*1.0) q[2];

u3(pi*-1.0, pi*0.7, pi*-0.7) q[0];
cswap q[2],q[0],q[1];
ry(pi*0.5) q[2];
tdg q[0];
u3(pi*0.1,0,pi*0.2) q[1];

// Gate: cirq.FSimGate(theta=0.3, phi=0.7)
ry(pi*-0.5) q[2];
ry(pi*-0.5) q[0];
rz(pi*0.0954929659) q[2];
rz(pi*0.0954929659) q[0];
u3(pi*0.5,0,pi*1.0) q[2];
u3(pi*0.5,pi*1.0,0) q[0];
sx q[2];
cx q[2],q[0];
rx(pi*0.4045070341) q[2];
ry(pi*0.5) q[0];
cx q[0],q[2];
sxdg q[0];
s q[0];
cx q[2],q[0];
u3(pi*0.5,pi*1.9045070341,pi*1.0) q[2];
u3(pi*0.5,pi*0.9045070341,0) q[0];
ry(pi*0.5) q[2];
ry(pi*0.5) q[0];
sx q[2];
sx q[0];
rz(pi*0.0954929659) q[2];
rz(pi*0.0954929659) q[0];
u3(pi*0.5,0,pi*1.0) q[2];
u3(pi*0.5,pi*1.0,0) q[0];
sx q[2];
cx q[2],q[0];
rx(pi*0.4045070341) q[2];
ry(pi*0.5) q[0];
cx q[0],q[2];
sxdg q[0];
s q[0];
cx q[2],q[0];
u3(pi*0.5,pi*1.9045070341,pi*1.0) q[2];
u3(pi*0.5,pi*0.9045070341,0) q[0];
sxdg q[2];
sxdg q[0];
u3(pi*0.5,0,pi*0.25) q[2];
u3(pi*0.5,pi*1.0,pi*1.75) q[0];
sx q[2];
cx q[2],q[0];
rx(pi*0.3885915398) q[2];
ry(pi*0.5) q[0];
cx q[0],q[2];
sxdg q[0];
s q[0];
cx q[2],q[0];
u3(pi*0.5,pi*0.6385915398,pi*1.0) q[2];
u3(pi*0.5,pi*1.1385915398,0) q[0];

ch q[1],q[0];

// Gate: XX**0.2
ry(pi*-0.5) q[0];
ry(pi*-0.5) q[1];
rz(pi*0.2) q[0];
rz(pi*0.2) q[1];
u3(pi*0.5,0,0) q[0];
u3(pi*0.5,pi*1.0,pi*1.5) q[1];
sx q[0];
cx q[0],q[1];
rx(pi*0.3) q[0];
ry(pi*0.5) q[1];
cx q[1],q[0];
sxdg q[1];
s q[1];
cx q[0],q[1];
u3(pi*0.5,pi*0.8,pi*1.0) q[0];
u3(pi*0.5,pi*1.3,0) q[1];
ry(pi*0.5) q[0];
ry(pi*0.5) q[1];

OPENQASM 2.0;
include "hqslib1.inc";

qreg q[4];
creg c[3];
creg t[3];
creg tk_SCRATCH_BIT[3];
creg tk_SCRATCH_BITREG_0[3];
measure q[0] -> c[0];
measure q[1] -> c[1];
measure q[2] -> c[2];
t = 5;
tk_SCRATCH_BIT[0] = (c[0] ^ c[1]);
if(tk_SCRATCH_BIT[0]==1) x q[3];
tk_SCRATCH_BITREG_0 = (c + t);
if(c>=5) x q[3];
t[0] = c[0] & c[1];
if(tk_SCRATCH_BITREG_0==2) x q[3];

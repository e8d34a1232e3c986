/* One order's motion on a sphere, and the conditions at an interface. With s2 = n (n + 1), the
 * potentials are phi P_n and psi dP_n/dtheta. */

/* A radial function Z and its slope r dZ/dr. */
typedef struct {
    num value, slope;
} wave;

/* phi and psi. Where there is one wave only, psi is not set. */
typedef struct {
    wave of[2];
} potentials;

/* r u_r = radial P_n and r u_theta = polar dP_n/dtheta. With mu = 2G / (rho omega^2 r^2),
 *   sigma_rr     = -rho omega^2 (phi + mu (2 radial - s2 polar)) P_n,
 *   sigma_rtheta =  rho omega^2 (psi + mu (radial - polar)) dP_n/dtheta. */
typedef struct {
    num radial, polar, phi, psi;
} motion;

/* An ideal fluid slips, so an interface has no use for its polar motion: that is left at 0. */
PHYSICS_INLINE motion motion_of(context *cx, potentials p, slong s2, int waves)
{
    wave phi = p.of[0];
    if (waves == 1)
        return (motion){phi.slope, integer(0), phi.value, integer(0)};
    wave psi = p.of[1];
    return (motion){sub(phi.slope, times(psi.value, s2)), sub(phi.value, add(psi.value, psi.slope)),
                    phi.value, psi.value};
}

PHYSICS_INLINE potentials potentials_of(context *cx, motion m, slong s2, int waves)
{
    if (waves == 1)
        return (potentials){{{m.phi, m.radial}, {m.psi, m.psi}}};
    return (potentials){
        {{m.phi, add(m.radial, times(m.psi, s2))}, {m.psi, sub(sub(m.phi, m.psi), m.polar)}}};
}

/* The motion that has the displacement and traction of `m`, in a medium of the same density whose
 * mu is greater by `contrast`. `waves` counts those of m. */
PHYSICS_INLINE motion stiffen(context *cx, num contrast, motion m, slong s2, int waves)
{
    if (waves == 2) {
        m.phi = sub(m.phi, mul(contrast, sub(times(m.radial, 2), times(m.polar, s2))));
        m.psi = sub(m.psi, mul(contrast, sub(m.radial, m.polar)));
    } else {
        m.psi = neg(mul(contrast, m.radial));
        m.phi = add(m.phi, times(m.psi, 2));
    }
    return m;
}

/* The motion just outside an interface that has the displacement and traction of `m`, just inside.
 * `waves` counts the waves inside. In an ideal fluid outside, psi is the shear traction, which
 * has to vanish. */
PHYSICS_INLINE motion cross(context *cx, const face *f, motion m, slong s2, int waves)
{
    m.phi = mul(f->density_ratio, m.phi);
    if (waves == 2)
        m.psi = mul(f->density_ratio, m.psi);
    return f->sheared ? stiffen(cx, f->contrast, m, s2, waves) : m;
}

/* A solid's motion as it slides, free of traction, over an ideal fluid or a soft core. */
PHYSICS_INLINE motion slip(context *cx, const face *f, slong s2)
{
    return (motion){integer(0), integer(1), times(f->contrast, s2), f->contrast};
}

/* The motions that a core allows the medium on it: one for each of that medium's waves. */
PHYSICS_INLINE void core_motions(context *cx, motion allowed[2], const face *f, ebi_layer_kind core,
                                 slong s2, int waves)
{
    num zero = integer(0), one = integer(1);
    if (core == EBI_HARD) {
        allowed[0] = (motion){zero, zero, one, zero};
        allowed[1] = (motion){zero, zero, zero, one};
        return;
    }
    allowed[0] = cross(cx, f, (motion){one, zero, f->reaction, zero}, s2, 1);
    if (waves == 2)
        allowed[1] = slip(cx, f, s2);
}

! Cycles for a crack to grow to its critical size by the Paris law, as a team's own routine might compute them.
subroutine crlife(a0, stress, c, n, kc, cycles, acrit, ierr)
  implicit none
  double precision, intent(in) :: a0, stress, c, n, kc
  double precision, intent(out) :: cycles, acrit
  integer, intent(out) :: ierr
  double precision, parameter :: pi = 3.141592653589793d0, y = 1.12d0
  double precision :: e

  ierr = 0
  if (stress <= 0 .or. n == 2) then
    ierr = 1
    return
  end if

  e = 1 - n / 2
  acrit = (kc / (y * stress))**2 / pi
  cycles = max(0d0, (acrit**e - a0**e) / (e * c * (y * stress * sqrt(pi))**n))
end subroutine crlife

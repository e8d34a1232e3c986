! Prints a model's target strength and backscattered far field at three frequencies.
!
!     gfortran target_strength.f90 $(pkg-config --libs echoball) -o target_strength
!     ./target_strength MODEL.yaml

! The part of echoball.h that this program needs. An slong is a C long.
module echoball
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int), parameter :: eb_list_hertz = 0

  type, bind(c) :: eb_error
    integer(c_int) :: status
    character(kind=c_char) :: message(1024)
  end type

  interface
    integer(c_int) function eb_model_read(model, path, error) bind(c)
      import
      type(c_ptr), intent(out) :: model
      character(kind=c_char), intent(in) :: path(*)
      type(eb_error), intent(inout) :: error
    end function

    integer(c_int) function eb_list_from_doubles(list, values, count, kind, error) bind(c)
      import
      type(c_ptr), intent(out) :: list
      real(c_double), intent(in) :: values(*)
      integer(c_long), value :: count
      integer(c_int), value :: kind
      type(eb_error), intent(inout) :: error
    end function

    integer(c_int) function eb_job_far(job, model, frequencies, angles, options, error) bind(c)
      import
      type(c_ptr), intent(out) :: job
      type(c_ptr), value :: model, frequencies, angles, options
      type(eb_error), intent(inout) :: error
    end function

    integer(c_int) function eb_job_collect(table, job, error) bind(c)
      import
      type(c_ptr), intent(out) :: table
      type(c_ptr), value :: job
      type(eb_error), intent(inout) :: error
    end function

    integer(c_long) function eb_table_rows(table) bind(c)
      import
      type(c_ptr), value :: table
    end function

    integer(c_long) function eb_table_columns(table) bind(c)
      import
      type(c_ptr), value :: table
    end function

    integer(c_long) function eb_table_find(table, name) bind(c)
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in) :: name(*)
    end function

    type(c_ptr) function eb_table_doubles(table) bind(c)
      import
      type(c_ptr), value :: table
    end function
  end interface

  abstract interface
    subroutine eb_free(object) bind(c)
      import
      type(c_ptr), value :: object
    end subroutine
  end interface

  procedure(eb_free), bind(c, name="eb_model_free") :: eb_model_free
  procedure(eb_free), bind(c, name="eb_list_free") :: eb_list_free
  procedure(eb_free), bind(c, name="eb_job_free") :: eb_job_free
  procedure(eb_free), bind(c, name="eb_table_free") :: eb_table_free
end module

program target_strength
  use, intrinsic :: iso_fortran_env, only: error_unit
  use echoball
  implicit none

  real(c_double), parameter :: hertz(3) = [18000, 38000, 70000]
  character(len=4096) :: path
  type(eb_error) :: error
  type(c_ptr) :: model, frequencies, job, table
  real(c_double), pointer :: cells(:, :)
  integer(c_long) :: row

  call get_command_argument(1, path)
  call check(eb_model_read(model, trim(path) // c_null_char, error))
  call check(eb_list_from_doubles(frequencies, hertz, size(hertz, kind=c_long), eb_list_hertz, error))
  call check(eb_job_far(job, model, frequencies, c_null_ptr, c_null_ptr, error))
  call check(eb_job_collect(table, job, error))

  ! C stores the table row by row, so here the column comes first.
  call c_f_pointer(eb_table_doubles(table), cells, [eb_table_columns(table), eb_table_rows(table)])
  do row = 1, eb_table_rows(table)
    print '(i0, " Hz ", f0.6, " dB", 2es24.15, " +/-", es9.2)', &
      nint(cell("frequency")), cell("ts"), cell("p0_re"), cell("p0_im"), cell("p0_err")
  end do

  call eb_table_free(table)
  call eb_job_free(job)
  call eb_list_free(frequencies)
  call eb_model_free(model)

contains

  real(c_double) function cell(name)
    character(len=*), intent(in) :: name
    cell = cells(eb_table_find(table, name // c_null_char) + 1, row)
  end function

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status == 0) return
    write (error_unit, '(*(a))') error%message(:findloc(error%message, c_null_char, 1) - 1)
    stop 1
  end subroutine
end program

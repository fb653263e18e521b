/** Words worth completing, for the CodeMirror modes that keep their own lists private. */
export function keywordsMissingFrom(mode: string): string[] | undefined {
  const javascript = `async await break case catch class const constructor continue debugger default
    delete else export extends false finally function import instanceof null return static super
    switch this throw true typeof undefined void while yield`;
  const typescript = `${javascript} abstract boolean declare enum implements infer interface keyof
    namespace never number override private protected public readonly satisfies string type
    unknown`;
  const lists: Record<string, string> = {
    javascript,
    jsx: javascript,
    'application/typescript': typescript,
    'text/typescript-jsx': typescript,
    go: `append break case chan const continue default defer else error fallthrough false func goto
      import interface make package panic range recover return select string struct switch true
      type`,
    rust: `async await break const continue crate else enum extern false impl loop match move return
      self static struct super trait true type unsafe usize where while`,
    swift: `associatedtype async await break case catch class continue default defer deinit else
      enum extension fallthrough false fileprivate func guard import init inout internal mutating
      override private protocol public repeat return self static struct subscript switch throws
      typealias while`,
    lua: `break else elseif false function goto ipairs local pairs pcall print repeat require return
      setmetatable then tonumber tostring true until while`,
    perl: `bless chomp continue defined delete else elsif eval exists foreach grep join keys last
      local next package print printf push require return scalar shift splice split sprintf substr
      undef unless unshift until values wantarray while`,
    tcl: `append array break catch continue else elseif expr foreach format global incr lappend
      lindex llength namespace package proc puts regexp return string switch uplevel upvar variable
      while`,
    pascal: `array begin boolean case const constructor destructor downto else function
      implementation integer interface procedure program record repeat string then type unit until
      uses while with`,
    fortran: `allocatable allocate call character complex contains continue deallocate dimension
      function implicit integer intent interface logical module parameter program real return
      subroutine`,
    vbscript: `ByRef ByVal Call Case Class Const Each Else ElseIf Exit Explicit False Function Loop
      Next Nothing Option Private Property Public ReDim Select Then True Until Wend While With`,
    verilog: `always assign begin case default else endcase endfunction endgenerate endmodule
      endtask function generate initial inout input integer localparam module negedge output
      parameter posedge task wire`,
    vhdl: `architecture begin case component constant downto else elsif entity function generate
      generic library loop others package port procedure process signal std_logic std_logic_vector
      variable when`,
  };
  return lists[mode]?.split(/\s+/);
}

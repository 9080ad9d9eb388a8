using Yardstep.Formats.IntegerProgramming;

namespace Yardstep.Tests.Formats.IntegerProgramming;

public class ValuesReaderTests
{
    // Listed out of service order, so that n = 1 is "early".
    private static readonly Instance Bay =
        new(2, [["early", "late"], []], [new("late") { Departure = 9 }, new("early") { Departure = 1 }]);

    [Theory]
    [InlineData("# Objective value = 2\ny_1_1_1_2 1\nx_1_2_2_1_2_1 1\nx_1_2_2_2_2_1 -0\n")]
    [InlineData("Optimal - objective value 2.00000000\n   0 one  1  7\n   3 x_1_2_2_1_2_1  1  1\n** 9 y_1_1_1_2  0.9999999  0\n")]
    [InlineData("solution status: optimal solution found\nx_1_2_2_1_2_1   1 \t(obj:1)\ny_1_1_1_2   1 \t(obj:0)\nv_1_2 1e-12 (obj:-1)")]
    [InlineData(" 7 flow_1_1_1_2\n   0  0  =\n 2 x_1_2_2_1_2_1\n      *    1    0    1\n 3 y_1_1_1_2    *    1    0    1\n")]
    [InlineData("# Columns 2\nx_1_2_2_1_2_1 1\ny_1_1_1_2 1\n# Dual solution values\nx_1_2_2_1_2_1 0.25\n")]
    [InlineData("<variable name=\"x_1_2_2_1_2_1\" index=\"0\" value=\"1\"/>\n<variable name=\"y_1_1_1_2\" index=\"7\" value=\"1\"/>")]
    [InlineData("{\"x_1_2_2_1_2_1\": 1.0, \"v_1_2\": 0, \"y_1_1_1_2\": 1}")]
    [InlineData("name,value,cost\r\nx_1_2_2_1_2_1,1,1\r\nx_1_2_2_2_2_1,0,1\r\n\"y_1_1_1_2\",\"1\",0\r\n")]
    [InlineData("x_1_2_2_1_2_1;0,9999999\ny_1_1_1_2;1,0\n")]
    [InlineData("x_1_2_2_1_2_1 = 1\ny_1_1_1_2 = 1\n")]
    [InlineData("{\"Vars\": [{\"VarName\": \"x_1_2_2_1_2_1\", \"X\": 1},\n{\n\"X\": \"1\",\n\"VarName\": \"y_1_1_1_2\"\n}]}")]
    [InlineData("Columns\n Index Status Lower Upper Primal Dual Type Name\n 0  0 1 1  Integer  x_1_2_2_1_2_1\n"
        + " 1 BS 0 1 0 1 Integer x_1_2_2_2_2_1\n 2 UB 0 1 1 0 Integer y_1_1_1_2\nRows\n 0  1 1 1  flow_1_1_1_2\n")]
    public void Reads_the_layouts_that_solvers_and_scripts_write(string text) => Assert.Equal(
        [new(1, MoveKind.Relocate, "late", new Slot(1, 2), new Slot(2, 1)),
            new Move(2, MoveKind.Retrieve, "early", new Slot(1, 1), null)],
        ValuesReader.Read(Bay, new StringReader(text)));

    [Theory]
    [InlineData("one 1\ny_1_1_1_2 0.5", "line 2: 'y_1_1_1_2' has the value '0.5'")]
    [InlineData("y_1_1_1_2 NaN", "has the value 'NaN'")]
    [InlineData("y_1_1_1_2 yes", "'yes', which is not a number")]
    [InlineData("y_1_1_3_2 1", "container 3, but the instance has only 2")]
    [InlineData("y_1_1_2 1", "is not a variable of the model")]
    [InlineData("y_1_1_1_99999999999 1", "is not a variable of the model")]
    [InlineData("Infeasible - objective value 3\n 0 y_1_1_1_2 1 0", "line 1: the solver has no solution")]
    [InlineData("Rows: 4\nStatus:     INTEGER EMPTY\n 1 one * 0", "line 2: the solver has no solution")]
    [InlineData("{\"SolutionInfo\": {\"Status\": 3, \"SolCount\": 0}}", "line 1: the solver has no solution")]
    [InlineData(" Index Status Lower Upper Primal\n 0  0 1  Integer  one\nModel status: Infeasible", "line 3: the solver has no solution")]
    [InlineData("s mip 4 3 o 25\nj 1 1\n", "no variable's name followed by a value")]
    [InlineData("", "no variable's name followed by a value")]
    public void Says_why_a_text_is_no_solution(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => ValuesReader.Read(Bay, new StringReader(text))).Message);
}
